import { computed } from '@preact/signals';
import { frames } from '../analysis.ts';
import { FUNCTION_NAMES } from '../format.ts';
import { contourOf, type TrackedFrame } from '../model/tracks.ts';
import { countMisses, verdictOf } from '../model/verdicts.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import { Finder } from './finder.tsx';

const RIVALS = (
  [
    { id: 'acf', error: 'double', label: 'Doubled', size: 2.8 },
    { id: 'amdf', error: 'half', label: 'Halved', size: 1.8 },
  ] as const
).map((rival) => ({
  ...rival,
  found: computed(() => frames.value.filter((frame) => verdictOf(frame, rival.id) === rival.error)),
  misses: computed(() => {
    const { high, low } = countMisses(frames.value, rival.id);
    return `${high} high, ${low} low`;
  }),
}));
const CONTOURS = RIVALS.map(({ id, size }) => ({ name: FUNCTION_NAMES[id], color: id, size }));
const pitchesHz = (all: readonly TrackedFrame[]) => RIVALS.map(({ id }) => contourOf(all, id));

/** The ACF against the AMDF, with a count of the frames in which each errs, and which way. */
export function MissesFigure() {
  const caption = RIVALS.map(({ id, label, found, misses }) => (
    <span key={id} class="learn-tally">
      <Key color={id}>
        {FUNCTION_NAMES[id]}{' '}
        <span class="numeric" data-testid={`misses-${id}`}>
          {misses}
        </span>
      </Key>
      <Finder {...{ label, found }} />
    </span>
  ));
  return <PitchFigure title="Pitch contour" contours={CONTOURS} {...{ caption, pitchesHz }} />;
}
