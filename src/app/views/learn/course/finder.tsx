import { type ReadonlySignal, useComputed } from '@preact/signals';
import { showNextOf } from '../analysis.ts';
import type { TrackedFrame } from '../model/tracks.ts';

/** Counts the frames of some kind, and goes to the next of them. */
export function Finder({ label, found }: { label: string; found: ReadonlySignal<readonly TrackedFrame[]> }) {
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
