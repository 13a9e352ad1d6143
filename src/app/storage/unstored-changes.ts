// Changes to takes that show in this page, but are still on their way to storage or could not get there.
import { signal } from '@preact/signals';
import { type Change, mergeEdits } from './merge-edits.ts';
import { NO_EDITS, type TakeEdits, withTierIds } from './take-edits.ts';

export interface UnstoredChange extends Change<TakeEdits> {
  takeId: string;
  /** Milliseconds since 1970. */
  madeAt: number;
}

export function createUnstoredChanges() {
  /** Oldest first. */
  const changes = signal<readonly UnstoredChange[]>([]);

  /** The takes whose last change storage refused. */
  const refusedTakeIds = signal<readonly string[]>([]);

  const changesOf = (id: string): UnstoredChange[] => changes.value.filter(({ takeId }) => takeId === id);

  return { changes, refusedTakeIds, changesOf };
}

export type UnstoredChanges = ReturnType<typeof createUnstoredChanges>;

export const withChanges = (edits: TakeEdits | undefined, changes: readonly Change<TakeEdits>[]): TakeEdits =>
  changes.reduce((now, change) => mergeEdits(now, change), withTierIds(edits ?? NO_EDITS));
