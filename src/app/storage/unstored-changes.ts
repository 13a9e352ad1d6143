// Changes to takes that show in this page, but are still on their way to storage or could not get there.
import { signal } from '@preact/signals';
import { type Change, mergeEdits } from './merge-edits.ts';
import { NO_EDITS, type TakeEdits, withTierIds } from './take-edits.ts';

export interface UnstoredChange extends Change<TakeEdits> {
  takeId: string;
  /** Milliseconds since 1970. */
  madeAt: number;
}

/** Oldest first. */
export const unstoredChanges = signal<readonly UnstoredChange[]>([]);

/** The takes whose last change storage refused. */
export const refusedTakeIds = signal<readonly string[]>([]);

export const unstoredChangesOf = (id: string): UnstoredChange[] =>
  unstoredChanges.value.filter(({ takeId }) => takeId === id);

export const withChanges = (edits: TakeEdits | undefined, changes: readonly Change<TakeEdits>[]): TakeEdits =>
  changes.reduce((now, change) => mergeEdits(now, change), withTierIds(edits ?? NO_EDITS));
