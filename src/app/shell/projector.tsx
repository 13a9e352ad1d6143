// Large type and thick lines, for a class. The choice holds in a view that has a layout for it.
import { effect, signal } from '@preact/signals';
import { projector } from '../ui/appearance.ts';
import { currentView } from './router.ts';

/** Kept for the tab alone: the next visit may well be at a desk. */
const KEY = 'etapitch.projector';

function wasChosen(): boolean {
  try {
    return sessionStorage.getItem(KEY) === 'true';
  } catch {
    return false;
  }
}

export const projectorChoice = signal(wasChosen());

projectorChoice.subscribe((isChosen) => {
  try {
    if (isChosen !== wasChosen()) sessionStorage.setItem(KEY, String(isChosen));
  } catch {
    // Where storage is forbidden, the choice lasts until a reload.
  }
});

effect(() => {
  projector.value = projectorChoice.value && currentView.value.canProject === true;
});
