import { useMemo } from 'preact/hooks';
import { quantile } from '../../../contour/statistics.ts';
import { midiToHz } from '../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { contourLayer, targetLayer } from '../../plot/layers/contour.ts';
import { labelsLayer } from '../../plot/layers/labels.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import type { RangeHz } from '../../plot/sheet.ts';
import { Timeline } from '../../plot/timeline.ts';

/** A syllable of the model, and what was said for it. Both are MIDI numbers, 10 ms apart. */
export interface Pair {
  start: number;
  model: readonly number[];
  said?: readonly number[];
}

const MARGIN_SECONDS = 0.06;
const LEAST_SEMITONES = 14;

interface PairPlotProps {
  /** Keep the same array until it changes. */
  pairs: readonly Pair[];
  /** One for each syllable. */
  names: readonly string[];
}

/** Several syllables over their model. */
export function PairPlot({ pairs, names }: PairPlotProps) {
  const picture = useMemo(() => {
    const labels = pairs.map(({ start, model }, i) => ({
      start,
      end: start + model.length / FRAMES_PER_SECOND,
      text: names[i],
    }));
    const [model, said] = (['model', 'said'] as const).map((which) =>
      pairs.flatMap(
        (pair) =>
          pair[which]?.map((midi, i) => ({ time: pair.start + i / FRAMES_PER_SECOND, f0: midiToHz(midi) })) ?? [],
      ),
    );
    const timeline = new Timeline(0);
    timeline.setExtent({
      start: labels[0].start - MARGIN_SECONDS,
      end: labels[labels.length - 1].end + MARGIN_SECONDS,
    });
    timeline.cursor.value = -1;
    const pitches = pairs.flatMap((pair) => [...pair.model, ...(pair.said ?? [])]);
    const [low, high] = [quantile(pitches, 0), quantile(pitches, 1)];
    const room = Math.max(1.5, (LEAST_SEMITONES - (high - low)) / 2);
    return {
      timeline,
      layers: [
        targetLayer(() => model, { weight: 6, opacity: 0.4 }),
        contourLayer(() => said, { weight: 1.5 }),
        labelsLayer(() => labels),
      ],
      rangeHz: (): RangeHz => [midiToHz(low - room), midiToHz(high + room)],
    };
  }, [pairs]);
  return (
    <>
      <PitchTimeline
        key={picture}
        {...picture}
        unit="hz"
        label={pairs[0].said ? 'Your pitch, over the model' : 'The model'}
      />
      <p class="tones-legend small muted" aria-hidden="true">
        <span data-series="pitch">Your pitch</span>
        <span data-series="target">{pairs[0].said ? 'The model, at your height' : 'The model'}</span>
      </p>
    </>
  );
}
