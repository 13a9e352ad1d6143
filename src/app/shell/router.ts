// A view is a folder of src/app/views with a small `tab.ts`, loaded at once, and a `view.tsx`, loaded when it is opened.
import { computed, signal } from '@preact/signals';

export interface Tab {
  label: string;
  /** Tabs are shown in rising order, and the first is the home view. */
  order: number;
  /** The view has a layout for the projector mode. */
  canProject?: boolean;
  /** With `embed=1` in its address, the view stands alone in another page's frame. */
  canEmbed?: boolean;
}

export interface View extends Tab {
  /** The folder's name, and the address: `#name` or `#name?query`. */
  name: string;
}

const tabs = import.meta.glob<Tab>('../views/*/tab.ts', { eager: true, import: 'default' });

export const VIEWS: View[] = Object.entries(tabs)
  .map(([path, tab]) => ({ ...tab, name: path.split('/')[2] }))
  .sort((a, b) => a.order - b.order);

const hashFor = (viewName: string, text: string) => `#${viewName}${text && `?${text}`}`;

/**
 * Some versions of Safari throw after 100 replacements in 30 s, which a dragged slider would reach. So the first few
 * are made at once, which lets Back and a reload find them, and the rest at a pace: 90 at most in all.
 */
const REPLACEMENTS = { periodMs: 30_000, atOnce: 40, paceMs: 600 };

export function createRouter() {
  const hash = signal(location.hash);
  // `hashchange` comes a task late, and by then a delayed `writeAddress` could have undone the move.
  for (const type of ['popstate', 'hashchange']) addEventListener(type, () => (hash.value = location.hash));

  const currentView = computed(() => VIEWS.find(({ name }) => hash.value.split(/[?&]/)[0] === `#${name}`) ?? VIEWS[0]);

  /** What follows `?` in the hash, undecoded. */
  const query = computed(() => hash.value.replace(/^[^?]*\??/, ''));

  /** An embedded view has no navigation, and stores nothing. */
  const isEmbedded = computed(
    () => currentView.value.canEmbed === true && new URLSearchParams(query.value).get('embed') === '1',
  );

  /** Opens a view, as a link would. */
  function navigate(viewName: string, text = ''): void {
    replaceAddress();
    location.hash = hashFor(viewName, text);
    hash.value = location.hash;
  }
  let replacedAt: number[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function writeAddress(): void {
    clearTimeout(timer);
    if (location.hash === hash.peek()) return;
    const now = performance.now();
    replacedAt = replacedAt.filter((time) => now - time < REPLACEMENTS.periodMs);
    const waitMs = replacedAt.length < REPLACEMENTS.atOnce ? 0 : (replacedAt.at(-1) ?? 0) + REPLACEMENTS.paceMs - now;
    timer = setTimeout(writeAddress, waitMs > 0 ? waitMs : REPLACEMENTS.paceMs);
    if (waitMs <= 0) replaceAddress();
  }

  function replaceAddress(): void {
    if (location.hash === hash.peek()) return;
    replacedAt.push(performance.now());
    try {
      history.replaceState(null, '', hash.peek());
    } catch {
      // Links count towards the same limit. The timer tries again.
    }
  }

  // Before a link leaves it, the place must be in its entry of the history.
  addEventListener('click', ({ target }) => (target as Element).closest?.('a') && replaceAddress(), true);

  /** Keeps the current view's state in the address, without adding to the history. Cheap to call often. */
  function replaceQuery(text: string): void {
    hash.value = new URL(hashFor(currentView.peek().name, text), location.href).hash;
    writeAddress();
  }

  return { currentView, query, isEmbedded, navigate, replaceQuery };
}

export type Router = ReturnType<typeof createRouter>;
