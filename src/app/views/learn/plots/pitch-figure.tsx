import { computed, useSignalEffect } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { clamp } from '../../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { PRESETS } from '../../../../tracker/presets.ts';
import { contourLayer } from '../../../plot/layers/contour.ts';
import { PitchTimeline } from '../../../plot/pitch-timeline.tsx';
import { usePlotHandle } from '../../../plot/plot.tsx';
import { Timeline } from '../../../plot/timeline.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { TAPE_FRAMES } from '../model/tape.ts';
import type { TrackedFrame } from '../model/tracks.ts';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { SaveMenu } from './figure.tsx';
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

function timeRange({ frames, lab }: Learn) {
  const all = frames.value;
  const [start, end] = [all[0]?.time ?? 0, all.at(-1)?.time ?? 1];
  return {
    start,
    end: lab.source === 'microphone' ? Math.max(end, start + (TAPE_FRAMES - 1) / FRAMES_PER_SECOND) : end,
  };
}

/** All that speech may be taken for, and an octave each side of the reference, so that the errors are in view. */
function pitchRange({ frames, lab }: Learn): [number, number] {
  const octaves = frames.value.flatMap(({ referenceHz }) => (referenceHz > 0 ? Math.log2(referenceHz / 100) : []));
  const [low, high] = [Math.min(0, ...octaves) - 1, Math.max(1, ...octaves) + 1];
  const { minHz, maxHz } = PRESETS[lab.preset];
  const edges = [Math.floor(2 * low), Math.ceil(2 * high)].map((halves) =>
    clamp(100 * 2 ** (halves / 2), minHz, maxHz),
  );
  return [edges[0] / 1.1, edges[1] * 1.1];
}

/** Contours over the reference. A click or a drag chooses the frame. */
export function PitchFigure({ contours, pitchesHz, title, caption, class: name = '' }: PitchFigureProps) {
  const learn = useStateOf(createLearn);
  const { isTruth, frames, shown, showFrame } = learn;
  const columns = [
    { name: 'time (s)' },
    { name: isTruth.value ? 'true F0' : 'reference', color: 'target' },
    ...contours,
  ];
  const handle = usePlotHandle();
  const timeline = useMemo(() => new Timeline(1), []);
  const { table, layers } = useMemo(() => {
    const table = computed(() => {
      const all = frames.value;
      const pitches = [all.map(({ referenceHz }) => referenceHz), ...pitchesHz(all)];
      return { times: all.map(({ time }) => time), pitches };
    });
    const layers = [{ color: 'learn-reference', size: 5.5 }, ...contours].map(({ color, size }, column) => {
      const points = computed(() =>
        table.value.times.map((time, i) => ({ time, f0: table.value.pitches[column]?.[i] ?? 0 })),
      );
      return contourLayer(() => points.value, { color, weight: size, dots: true });
    });
    return { table, layers };
  }, [JSON.stringify(contours), pitchesHz]);
  useSignalEffect(() => timeline.setExtent(timeRange(learn)));
  useSignalEffect(() => {
    timeline.cursor.value = shown.value?.time ?? 0;
  });
  const pickFrame = (seconds: number) => showFrame(Math.round(seconds * FRAMES_PER_SECOND));
  const data = () => [
    table.value.times,
    ...table.value.pitches.map((column) => column.map((hz) => (hz > 0 ? hz : null))),
  ];
  return (
    <figure class={`learn-figure ${name}`}>
      <figcaption>
        <div class="learn-caption">{caption}</div>
        <SaveMenu {...{ title, columns, handle, data }} />
      </figcaption>
      <PitchTimeline
        {...{ timeline, layers, handle }}
        label={title}
        unit="hz"
        rangeHz={() => pitchRange(learn)}
        drag="scrub"
        onPoint={pickFrame}
      />
    </figure>
  );
}

export function Key({ color, children }: { color: string; children: ComponentChildren }) {
  return (
    <span class="learn-key" style={{ '--key': `var(--${color})` }}>
      {children}
    </span>
  );
}
