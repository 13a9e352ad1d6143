// Large type and thick lines, for a class. The choice holds in a view that has a layout for it.
import { effect, signal } from '@preact/signals';
import type { Appearance } from '../ui/appearance.ts';
import type { Router } from './router.ts';

/** Kept for the tab alone: the next visit may well be at a desk. */
const KEY = 'etapitch.projector';

function wasChosen(): boolean {
  try {
    return sessionStorage.getItem(KEY) === 'true';
  } catch {
    return false;
  }
}

export function createProjection(appearance: Appearance, router: Router) {
  const isChosen = signal(wasChosen());

  isChosen.subscribe((isOn) => {
    try {
      if (isOn !== wasChosen()) sessionStorage.setItem(KEY, String(isOn));
    } catch {
      // Where storage is forbidden, the choice lasts until a reload.
    }
  });

  effect(() => {
    appearance.projector.value = isChosen.value && router.currentView.value.canProject === true;
  });

  return { isChosen };
}

export type Projection = ReturnType<typeof createProjection>;
