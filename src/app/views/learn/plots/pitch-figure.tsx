import type { ComponentChildren } from 'preact';
import type uPlot from 'uplot';
import { clamp } from '../../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { PRESETS } from '../../../../tracker/presets.ts';
import { hzTicks } from '../../../plot/pitch-axis.ts';
import type { PlotOptions } from '../../../plot/plot.tsx';
import { axis, drawRule, withUnit } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { frames, isTruth, showFrame, shown } from '../analysis.ts';
import { TAPE_FRAMES } from '../model/tape.ts';
import type { TrackedFrame } from '../model/tracks.ts';
import { lab } from '../store.ts';
import { Figure } from './figure.tsx';
import { dots } from './marks.ts';
import type { Column } from './save.ts';

interface Contour extends Column {
  color: string;
  /** The size of its points, in line widths. Earlier contours are drawn first, so they should be the larger. */
  size: number;
}

interface PitchFigureProps {
  title: string;
  caption: ComponentChildren;
  contours: readonly Contour[];
  /** Each contour's pitch in each of the frames; 0 for none. */
  pitchesHz: (all: readonly TrackedFrame[]) => number[][];
  class?: string;
}

function timeRange(): [number, number] {
  const all = frames.peek();
  const [start, end] = [all[0]?.time ?? 0, all.at(-1)?.time ?? 1];
  return [start, lab.source === 'microphone' ? Math.max(end, start + (TAPE_FRAMES - 1) / FRAMES_PER_SECOND) : end];
}

/** All that speech may be taken for, and an octave each side of the reference, so that the errors are in view. */
function pitchRange(): [number, number] {
  const octaves = frames.peek().flatMap(({ referenceHz }) => (referenceHz > 0 ? Math.log2(referenceHz / 100) : []));
  const [low, high] = [Math.min(0, ...octaves) - 1, Math.max(1, ...octaves) + 1];
  const { minHz, maxHz } = PRESETS[lab.preset];
  const edges = [Math.floor(2 * low), Math.ceil(2 * high)].map((halves) =>
    clamp(100 * 2 ** (halves / 2), minHz, maxHz),
  );
  return [edges[0] / 1.1, edges[1] * 1.1];
}

const pickFrame = (seconds: number) => showFrame(Math.round(seconds * FRAMES_PER_SECOND));

/** Contours over the reference. A click or a drag chooses the frame. */
export function PitchFigure({ contours, pitchesHz, ...figure }: PitchFigureProps) {
  const columns = [
    { name: 'time (s)' },
    { name: isTruth.value ? 'true F0' : 'reference', color: 'target' },
    ...contours,
  ];
  const data = (): uPlot.AlignedData => {
    const all = frames.value;
    void shown.value;
    const pitches = [all.map(({ referenceHz }) => referenceHz), ...pitchesHz(all)];
    return [all.map(({ time }) => time), ...pitches.map((column) => column.map((hz) => (hz > 0 ? hz : null)))];
  };
  const options = (look: Look): PlotOptions => ({
    padding: [look.fontSize / 2, look.fontSize, 0, 0],
    scales: { x: { time: false, range: timeRange }, y: { distr: 3, range: pitchRange } },
    axes: [
      axis(look, { values: withUnit('s'), space: 6 * look.fontSize }),
      axis(look, {
        size: 4.6 * look.fontSize,
        splits: (plot, _index, min, max) => hzTicks(min, max, (0.75 * plot.height) / look.fontSize),
        filter: (_plot, ticks) => ticks,
        values: withUnit('Hz'),
      }),
    ],
    series: [{}, dots(look, 'learn-reference', 5.5), ...contours.map(({ color, size }) => dots(look, color, size))],
    hooks: { draw: [(plot) => drawRule(plot, shown.peek()?.time ?? Number.NaN, look.color('accent'), look.lineWidth)] },
  });
  return <Figure {...figure} {...{ columns, data, options }} drag={() => pickFrame} />;
}

export function Key({ color, children }: { color: string; children: ComponentChildren }) {
  return (
    <span class="learn-key" style={{ '--key': `var(--${color})` }}>
      {children}
    </span>
  );
}
