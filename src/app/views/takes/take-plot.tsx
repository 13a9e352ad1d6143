import { effect, useComputed, useSignal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import { spokenNoteName } from '../../../contour/note-names.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { framesBetween } from '../../plot/contour-data.ts';
import { drawKeyRows, pitchAxis } from '../../plot/pitch-axis.ts';
import { Plot, type PlotOptions } from '../../plot/plot.tsx';
import { RangeFollower } from '../../plot/range-follower.ts';
import { axis, withUnit } from '../../plot/style.ts';
import type { Timeline } from '../../plot/timeline.ts';
import { a4Hz, nameSoundingNote, naming, transposition, writtenMidi } from '../../session/tuning.ts';
import { formatTime } from '../../storage/take.ts';
import type { Look } from '../../ui/appearance.ts';
import { Notice } from '../../ui/notice.tsx';
import { drawContour } from './draw-contour.ts';
import { handleKey, watchPointers } from './gestures.ts';
import { axisUnit, type OpenTake } from './open-take.ts';
import { SpectrogramLayer } from './spectrogram-layer.ts';

/** The contours are drawn by hand, but uPlot draws nothing at all without some data. */
const NO_DATA: uPlot.AlignedData = [[0], [1]];
/** With a spectrogram, the axis reaches this many times higher, to show the first harmonics. */
const HARMONIC_ROOM = 3;
const TICK_SECONDS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];

/** The cursor and the selection are elements over the canvas, so that moving them draws no contour. */
function addMarkers(area: HTMLElement, timeline: Timeline): () => void {
  const [selection, cursor] = ['takes-selection', 'takes-cursor'].map((className) =>
    area.appendChild(Object.assign(document.createElement('div'), { className })),
  );
  return effect(() => {
    const percent = (seconds: number) => `${(100 * seconds) / timeline.shownSeconds}%`;
    const selected = timeline.selection.value;
    cursor.style.left = percent(timeline.cursor.value - timeline.shown.value.start);
    selection.hidden = !selected;
    if (!selected) return;
    selection.style.left = percent(selected.start - timeline.shown.value.start);
    selection.style.width = percent(selected.end - selected.start);
  });
}

/** Keeps the plot on the time shown, and eases its pitch range to suit. Returns the function that stops it. */
function followTimeline({ take, timeline, reference, plot }: OpenTake, follower: RangeFollower): () => void {
  let paintedAt = Number.NEGATIVE_INFINITY;
  return effect(() => {
    const { start, end } = timeline.shown.value;
    const all = [reference.value?.points ?? [], take.frames];
    let request = requestAnimationFrame(function paint(now) {
      const contours = all.map((points) => framesBetween(points, start, end));
      follower.follow(
        contours,
        Number.isFinite(paintedAt) ? Math.min(0.05, (now - paintedAt) / 1000) : Number.POSITIVE_INFINITY,
      );
      paintedAt = now;
      plot.redraw();
      if (follower.isMoving) request = requestAnimationFrame(paint);
    });
    return () => cancelAnimationFrame(request);
  });
}

function drawContours(plot: uPlot, look: Look, { take, timeline, reference }: OpenTake): void {
  const { start, end } = timeline.shown.peek();
  const { points = [], stepSeconds = 0 } = reference.peek() ?? {};
  const under = { color: look.color('series-1'), width: 3.5 * look.lineWidth, opacity: 0.45, stepSeconds };
  const over = { color: look.color('pitch'), width: look.lineWidth, opacity: 1, stepSeconds: 1 / FRAMES_PER_SECOND };
  drawContour(plot, framesBetween(points, start, end), under);
  drawContour(plot, framesBetween(take.frames, start, end), over);
}

function describeCursor(open: OpenTake): string {
  const hz = open.frameAtCursor?.f0;
  const pitch = hz ? `${spokenNoteName(writtenMidi(hz), naming.value)}, ${hz.toFixed(1)} hertz` : 'no pitch';
  const selected = open.timeline.selection.value;
  const selection = selected ? `, ${(selected.end - selected.start).toFixed(2)} seconds selected` : '';
  return `${open.timeline.cursor.value.toFixed(2)} seconds, ${pitch}${selection}`;
}

export function TakePlot({ open }: { open: OpenTake }) {
  const { take, timeline, player, plot: handle } = open;
  const follower = useMemo(() => new RangeFollower(), []);
  const problem = useSignal<string | undefined>(undefined);
  const spectrogram = useMemo(
    () =>
      new SpectrogramLayer(
        take,
        () => handle.redraw(),
        ({ message }) => (problem.value = `The spectrogram could not be made. ${message}`),
      ),
    [],
  );
  const showsSpectrogram = open.showsSpectrogram.value;
  const unit = axisUnit.value;
  // A screen reader would talk over the sound if the value changed while it plays.
  const spoken = useComputed(() => (player.isPlaying.value ? 'playing' : describeCursor(open)));
  const spokenSeconds = useComputed(() => (player.isPlaying.value ? timeline.scope.start : timeline.cursor.value));

  useEffect(() => followTimeline(open, follower), []);

  function options(look: Look): PlotOptions {
    let removeMarkers = () => {};
    const timeLabels = (plot: uPlot, ticks: number[], _index: number, _space: number, step: number) =>
      take.durationSeconds < 60
        ? withUnit('s')(plot, ticks)
        : ticks.map((tick) => formatTime(tick, step < 0.1 ? 2 : step < 1 ? 1 : 0));
    return {
      padding: [look.fontSize / 2, 2 * look.fontSize, 0, 0],
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [timeline.shown.peek().start, timeline.shown.peek().end] },
        y: {
          distr: 3,
          range: () => [follower.rangeHz[0], follower.rangeHz[1] * (showsSpectrogram ? HARMONIC_ROOM : 1)],
        },
      },
      axes: [
        axis(look, { values: timeLabels, incrs: TICK_SECONDS, space: 6 * look.fontSize }),
        pitchAxis(look, unit, () => ({ a4Hz: a4Hz.peek(), noteName: nameSoundingNote })),
      ].map((each) => (showsSpectrogram ? { ...each, grid: { show: false } } : each)),
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: {
        drawClear: [
          (plot) => {
            if (showsSpectrogram) spectrogram.draw(plot, look.color('muted'));
            else if (unit === 'notes') drawKeyRows(plot, look, a4Hz.peek());
          },
        ],
        draw: [(plot) => drawContours(plot, look, open)],
        init: [
          ({ over }) => {
            watchPointers(over, timeline, player);
            removeMarkers = addMarkers(over, timeline);
          },
        ],
        destroy: [() => removeMarkers(), () => spectrogram.cancel()],
      },
    };
  }

  return (
    <>
      <div
        class="takes-plot"
        role="slider"
        tabIndex={0}
        aria-label="Cursor"
        aria-describedby="takes-keys"
        aria-valuemin={0}
        aria-valuemax={take.durationSeconds}
        aria-valuenow={spokenSeconds}
        aria-valuetext={spoken}
        onKeyDown={(event) => handleKey(event, timeline, player)}
      >
        <Plot
          label="Pitch contour"
          data={NO_DATA}
          {...{ options, handle }}
          deps={[unit, showsSpectrogram, a4Hz.value, naming.value, transposition.value]}
        />
      </div>
      {problem.value && showsSpectrogram && <Notice tone="error">{problem.value}</Notice>}
    </>
  );
}
