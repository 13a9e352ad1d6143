import { effect } from '@preact/signals';
import type { Session } from '../session/session.ts';

/** A singer's hands are busy, so the screen stays on while tracking. */
export function keepScreenAwake(session: Session): void {
  effect(() => {
    if (session.state.value !== 'running') return;
    const running = new AbortController();
    const acquire = async () => {
      if (document.hidden) return;
      // A browser may refuse, as on a low battery. Tracking does not depend on it.
      const lock = await navigator.wakeLock?.request('screen').catch(() => undefined);
      if (running.signal.aborted) void lock?.release();
      else running.signal.addEventListener('abort', () => lock?.release());
    };
    // Hiding the page releases the lock.
    document.addEventListener('visibilitychange', acquire, { signal: running.signal });
    void acquire();
    return () => running.abort();
  });
}
