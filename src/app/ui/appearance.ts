import { computed, effect, signal } from '@preact/signals';
import type { UserSettings } from './remembered.ts';
import { oneOf } from './remembered.ts';

export type ThemeChoice = 'system' | 'light' | 'dark';

/** The style sheet's tokens, resolved for a canvas. */
export interface Look {
  /** `color('eta')` is the value of `--eta`. */
  color(token: string): string;
  /** In CSS pixels. */
  readonly lineWidth: number;
  readonly fontSize: number;
  readonly fontFamily: string;
}

const BACKGROUNDS = ['page', 'surface', 'band', 'sunken'];

const positiveOr = (text: string, fallback: number) =>
  Number(text) > 0 && Number(text) < 100 ? Number(text) : fallback;

/** A custom property reads back as `light-dark(…)`, so an element has to wear it. */
function resolveColor(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.cssText = `color: var(--${token}, ${BACKGROUNDS.includes(token) ? 'Canvas' : 'CanvasText'}); forced-color-adjust: none`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

export function createAppearance(settings: UserSettings) {
  const themeChoice = settings.remembered<ThemeChoice>('theme', 'system', oneOf(['system', 'light', 'dark']));

  /** Large type and thick lines, on the whole page. Only shell/projector.ts sets it. */
  const projector = signal(false);

  const darkQuery = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = signal(darkQuery.matches);
  darkQuery.addEventListener('change', () => {
    systemIsDark.value = darkQuery.matches;
  });

  /** A script can run before its style sheets have arrived, so the look is read again as each one does. */
  const sheetsLoaded = signal(0);
  document.addEventListener(
    'load',
    ({ target }) => target instanceof HTMLLinkElement && !hasTokens && sheetsLoaded.value++,
    true,
  );
  let hasTokens = false;

  /** A new object whenever the theme or the projector mode changes. */
  const look = computed((): Look => {
    const root = document.documentElement;
    const systemTheme = systemIsDark.value ? 'dark' : 'light';
    root.dataset.theme = themeChoice.value === 'system' ? systemTheme : themeChoice.value;
    root.dataset.projector = String(projector.value);
    const style = getComputedStyle(root);
    void sheetsLoaded.value;
    hasTokens = style.getPropertyValue('--plot-font') !== '';
    const colors: Record<string, string> = {};
    return {
      color: (token) => (colors[token] ??= resolveColor(token)),
      lineWidth: positiveOr(style.getPropertyValue('--plot-line'), 2),
      fontSize: positiveOr(style.getPropertyValue('--plot-font'), 12),
      fontFamily: style.getPropertyValue('--font') || 'sans-serif',
    };
  });

  effect(() => {
    document.querySelector('meta[name="theme-color"]')?.setAttribute('content', look.value.color('page'));
  });

  return { themeChoice, projector, look };
}

export type Appearance = ReturnType<typeof createAppearance>;
