import { useComputed } from '@preact/signals';
import { useStateOf } from '../../../ui/use-page.ts';
import { contourOf, FUNCTION_NAMES, type TrackedFrame } from '../model/tracks.ts';
import { countMisses, verdictOf } from '../model/verdicts.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import { createLearn } from '../state.ts';
import { Finder } from './finder.tsx';

const RIVALS = [
  { id: 'acf', error: 'double', label: 'Doubled', size: 2.8 },
  { id: 'amdf', error: 'half', label: 'Halved', size: 1.8 },
] as const;
const CONTOURS = RIVALS.map(({ id, size }) => ({ name: FUNCTION_NAMES[id], color: id, size }));
const pitchesHz = (all: readonly TrackedFrame[]) => RIVALS.map(({ id }) => contourOf(all, id));

function Tally({ id, error, label }: (typeof RIVALS)[number]) {
  const { frames } = useStateOf(createLearn);
  const found = useComputed(() => frames.value.filter((frame) => verdictOf(frame, id) === error));
  const misses = useComputed(() => {
    const { high, low } = countMisses(frames.value, id);
    return `${high} high, ${low} low`;
  });
  return (
    <span class="learn-tally">
      <Key color={id}>
        {FUNCTION_NAMES[id]}{' '}
        <span class="numeric" data-testid={`misses-${id}`}>
          {misses}
        </span>
      </Key>
      <Finder {...{ label, found }} />
    </span>
  );
}

/** The ACF against the AMDF, with a count of the frames in which each errs, and which way. */
export function MissesFigure() {
  const caption = RIVALS.map((rival) => <Tally key={rival.id} {...rival} />);
  return <PitchFigure title="Pitch contour" contours={CONTOURS} {...{ caption, pitchesHz }} />;
}
