// Keeps the page available offline. A new release waits until the user asks for it, and until no tab is in use.
import { computed, effect, signal } from '@preact/signals';
import type { Session } from '../session/session.ts';
import type { Router } from './router.ts';

const BUSY_LOCK = 'etapitch-busy';

export function createUpdates(session: Session, router: Router) {
  const isBusy = computed(() => session.state.value !== 'idle' || session.isRecording.value);

  const update = signal<'none' | 'ready' | 'blocked'>('none');

  const isUpdateOffered = computed(() => update.value !== 'none' && !isBusy.value);

  let registration: ServiceWorkerRegistration | undefined;

  async function watchForUpdates(): Promise<void> {
    if (!import.meta.env.PROD || router.isEmbedded.peek()) return;
    const { serviceWorker, locks } = navigator;
    if (!serviceWorker) return;
    serviceWorker.controller?.postMessage({ startedFrom: import.meta.url });
    // A new release may upgrade the database, which would shut out a tab that is recording, so each busy tab holds a lock.
    effect(() => {
      if (!isBusy.value) return;
      let release = () => {};
      const held = new Promise<void>((resolve) => (release = resolve));
      locks?.request(BUSY_LOCK, { mode: 'shared' }, () => held).catch(() => {});
      return release;
    });
    // Where service workers are forbidden, as in some private windows, the page still works online.
    registration = await serviceWorker.register('./sw.js').catch(() => undefined);
    const offer = () => {
      if (registration?.waiting && registration.active) update.value = 'ready';
    };
    const watchInstall = () => registration?.installing?.addEventListener('statechange', offer);
    registration?.addEventListener('updatefound', watchInstall);
    watchInstall();
    offer();
    // An installed page may stay open for weeks.
    document.addEventListener('visibilitychange', () => document.hidden || registration?.update().catch(() => {}));
  }

  async function applyUpdate(): Promise<void> {
    const waiting = registration?.waiting;
    if (!waiting) return location.reload();
    const { held = [] } = (await navigator.locks?.query()) ?? {};
    if (held.some(({ name }) => name === BUSY_LOCK)) {
      update.value = 'blocked';
      return;
    }
    waiting.addEventListener('statechange', () => waiting.state === 'activated' && !isBusy.value && location.reload());
    waiting.postMessage('take-over');
  }

  return { update, isUpdateOffered, watchForUpdates, applyUpdate };
}

export type Updates = ReturnType<typeof createUpdates>;
