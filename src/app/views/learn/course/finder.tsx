import { type ReadonlySignal, useComputed } from '@preact/signals';
import { useStateOf } from '../../../ui/use-page.ts';
import type { TrackedFrame } from '../model/tracks.ts';
import { createLearn } from '../state.ts';

/** Counts the frames of some kind, and goes to the next of them. */
export function Finder({ label, found }: { label: string; found: ReadonlySignal<readonly TrackedFrame[]> }) {
  const { showNextOf } = useStateOf(createLearn);
  const count = useComputed(() => found.value.length).value;
  return (
    <button
      type="button"
      class="learn-find"
      title="Go to the next such frame"
      disabled={count === 0}
      onClick={() => showNextOf(found.peek())}
    >
      {label} <span class="numeric">{count}</span> <span aria-hidden="true">›</span>
    </button>
  );
}
