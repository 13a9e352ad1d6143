import { useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import { stretch } from '../../../contour/contour.ts';
import { legendreCoefficients, legendreCurve } from '../../../contour/polynomial.ts';
import { quantile } from '../../../contour/statistics.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { Plot, type PlotOptions } from '../../plot/plot.tsx';
import { axis, line, withUnit } from '../../plot/style.ts';
import type { Look } from '../../ui/appearance.ts';

const TARGET_FRAMES = 46;
const MIN_REACH_SEMITONES = 7;
const LEGEND = [
  { name: 'Your pitch', color: 'pitch' },
  { name: 'Cubic fit', color: 'series-1' },
  { name: 'Target', color: 'target' },
];

function options(look: Look): PlotOptions {
  const range = (_: uPlot, min: number, max: number): [number, number] => {
    const reach = Math.max(MIN_REACH_SEMITONES, 1 - min, 1 + max);
    return [-reach, reach];
  };
  const dots = { show: true, size: 2.6 * look.lineWidth, width: 0, fill: look.color('pitch') };
  return {
    padding: [look.fontSize / 2, 1.5 * look.fontSize, 0, 0],
    cursor: { show: false },
    scales: { x: { time: false, range: (_, min, max) => [min - 0.04 * max, 1.04 * max] }, y: { range } },
    axes: [
      axis(look, { values: withUnit('s'), space: 5 * look.fontSize }),
      axis(look, {
        label: 'Semitones from the mean',
        size: 2.6 * look.fontSize,
        values: withUnit(''),
        incrs: [2, 4, 6, 12],
      }),
    ],
    series: [
      {},
      line(look, 'target', { width: 7 * look.lineWidth, cap: 'round', alpha: 0.4 }),
      line(look, 'series-1'),
      line(look, 'pitch', { paths: () => null, points: dots }),
    ],
  };
}

/** The target is stretched to the syllable's length and laid on its mean. */
export function SyllablePlot({ pitches, shape }: { pitches?: readonly number[]; shape: readonly number[] }) {
  const data = useMemo((): uPlot.AlignedData => {
    const target = stretch(shape, pitches?.length ?? TARGET_FRAMES);
    const times = target.map((_, i) => i / FRAMES_PER_SECOND);
    if (!pitches) return [times, target, times.map(() => null), times.map(() => null)];
    const [height, ...rest] = legendreCoefficients(pitches);
    return [times, target, legendreCurve([0, ...rest], pitches.length), pitches.map((pitch) => pitch - height)];
  }, [pitches, shape]);
  const describe = (curve: readonly number[]) => {
    const lowest = quantile(curve, 0);
    const [start, middle, end] = stretch(curve, 3).map((pitch) => Math.round(pitch - lowest));
    return `is ${start}, ${middle} and ${end} semitones above its lowest point at its start, middle and end`;
  };
  const label = `The target ${describe(shape)}.${pitches ? ` Your syllable ${describe(pitches)}.` : ''}`;
  return (
    <>
      <Plot {...{ label, options, data }} title="Your syllable and its target" legend={() => LEGEND} />
      <p class="tones-legend small muted" aria-hidden="true">
        <span data-series="pitch">Your pitch</span>
        <span data-series="fit">Cubic fit</span>
        <span data-series="target">Target</span>
      </p>
    </>
  );
}
