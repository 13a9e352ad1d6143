import { useEffect, useMemo, useRef } from 'preact/hooks';
import type uPlot from 'uplot';
import type { PitchFrame } from '../../tracker/options.ts';
import { session } from '../session/session.ts';
import { a4Hz, nameSoundingNote, naming, transposition } from '../session/tuning.ts';
import type { Look } from '../ui/appearance.ts';
import { contourColumns, framesBetween } from './contour-data.ts';
import { type AxisUnit, drawKeyRows, type NoteScale, pitchAxis } from './pitch-axis.ts';
import { Plot, type PlotHandle, type PlotOptions, usePlotHandle } from './plot.tsx';
import { RangeFollower } from './range-follower.ts';
import { axis, drawDot, line, withUnit } from './style.ts';

export interface ContourSeries {
  /** A colour token, such as `target` or `acf`. */
  color: string;
  /** In order of time. Called for every picture, so return an array that already exists. */
  frames: () => readonly PitchFrame[];
  /** A multiple of the usual line width. */
  weight?: number;
  dash?: number[];
}

export interface ContourPlotProps extends Partial<NoteScale> {
  label?: string;
  /** The main contour. The default is the live one. */
  frames?: () => readonly PitchFrame[];
  /** Drawn under the main contour. */
  extra?: readonly ContourSeries[];
  /** How much time a scrolling plot shows, and how much of that lies after the newest frame. */
  seconds?: number;
  aheadSeconds?: number;
  /** The times to show, in place of scrolling. */
  window?: () => [number, number];
  /** The pitches to show, in place of following the voice. */
  rangeHz?: [number, number];
  unit?: AxisUnit;
  /** Called with the time of a click or tap. */
  onPick?: (timeSeconds: number) => void;
  /** Draws over the contours. */
  draw?: (plot: uPlot, look: Look) => void;
  handle?: PlotHandle;
  class?: string;
}

const MAX_DRIFT_SECONDS = 0.2;
const DRIFT_KEPT = 0.88;

const liveFrames = () => session.history.frames;
/** About 80 pixels a second keeps vibrato legible on a phone and a phrase in view on a desktop. */
const secondsThatFit = (widthPixels: number) => Math.min(12, Math.max(5, widthPixels / 80));

/** Frames arrive in bursts, so the plot scrolls by the display's clock and is only nudged towards theirs. */
function smoothClock(shownSeconds: number, elapsedSeconds: number, newestSeconds: number): number {
  const lead = shownSeconds + elapsedSeconds - newestSeconds;
  return newestSeconds + (Math.abs(lead) < MAX_DRIFT_SECONDS ? DRIFT_KEPT * lead : 0);
}

function scrollingWindow(props: ContourPlotProps, clockSeconds: number, widthPixels: number): [number, number] {
  const { seconds = secondsThatFit(widthPixels), aheadSeconds = 0.04 * seconds } = props;
  const end = Math.max(seconds, clockSeconds + aheadSeconds);
  return [end - seconds, end];
}

/** Pitch against time. It redraws when rendered, and on every animation frame while the live session runs. */
export function ContourPlot(props: ContourPlotProps) {
  const { label = 'Pitch contour', extra = [], unit = 'notes' } = props;
  const handle = usePlotHandle(props.handle);
  const latest = useRef(props);
  latest.current = props;
  const view = useMemo(
    () => ({
      follower: new RangeFollower(),
      times: [0, 1] as [number, number],
      drawnAt: -1,
      clock: 0,
      repaint: () => {},
    }),
    [],
  );
  const running = session.state.value === 'running';
  const tuning = [a4Hz.value, naming.value, transposition.value];
  const notes = (): NoteScale => ({
    a4Hz: latest.current.a4Hz ?? (tuning[0] as number),
    noteName: latest.current.noteName ?? nameSoundingNote,
  });

  useEffect(() => {
    let request = 0;
    const paint = (now: number) => {
      const { frames = liveFrames, extra = [] } = latest.current;
      const elapsedSeconds = view.drawnAt < 0 ? Number.POSITIVE_INFINITY : Math.min(0.1, (now - view.drawnAt) / 1000);
      const newestSeconds = frames().at(-1)?.time ?? 0;
      view.drawnAt = now;
      view.clock = running ? smoothClock(view.clock, elapsedSeconds, newestSeconds) : newestSeconds;
      view.times = latest.current.window?.() ?? scrollingWindow(latest.current, view.clock, handle.uplot?.width ?? 0);
      const contours = [...extra.map((each) => each.frames()), frames()].map((all) =>
        framesBetween(all, ...view.times),
      );
      view.follower.follow(contours, elapsedSeconds);
      if (handle.uplot?.series.length === contours.length + 1) handle.setData(contourColumns(contours));
      if (running || view.follower.isMoving) request = requestAnimationFrame(paint);
    };
    view.repaint = () => {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(paint);
    };
    view.repaint();
    return () => cancelAnimationFrame(request);
  });

  const drawHead = (plot: uPlot, look: Look) => {
    const head = (latest.current.frames ?? liveFrames)().at(-1);
    if (latest.current.window || !head?.f0) return;
    drawDot(plot, head.time, head.f0, look.color('surface'), 2.8 * look.lineWidth, look.color('pitch'));
  };

  const options = (look: Look): PlotOptions => ({
    padding: [look.fontSize / 2, look.fontSize, 0, 0],
    cursor: { show: false },
    scales: {
      x: { time: false, range: () => view.times },
      y: { distr: 3, range: () => latest.current.rangeHz ?? view.follower.rangeHz },
    },
    axes: [axis(look, { values: withUnit('s'), space: 6 * look.fontSize }), pitchAxis(look, unit, notes)],
    series: [
      {},
      ...extra.map(({ color, weight = 1, dash }) => line(look, color, { width: weight * look.lineWidth, dash })),
      line(look, 'pitch', { width: 1.3 * look.lineWidth, cap: 'round' }),
    ],
    hooks: {
      setSize: [() => view.repaint()],
      drawClear: [(plot) => unit === 'notes' && drawKeyRows(plot, look, notes().a4Hz)],
      draw: [(plot) => drawHead(plot, look), (plot) => latest.current.draw?.(plot, look)],
      init: [
        (plot) =>
          plot.over.addEventListener('click', ({ clientX }) =>
            latest.current.onPick?.(plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x')),
          ),
      ],
    },
  });

  const styles = JSON.stringify(extra.map(({ color, weight, dash }) => [color, weight, dash]));
  return <Plot {...{ label, options, handle }} deps={[unit, styles, ...tuning]} class={props.class} />;
}
