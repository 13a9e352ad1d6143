// The student's contour and curve, beside the built-in ones.
import { useComputed } from '@preact/signals';
import { useCallback } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { frameNumber } from '../analysis.ts';
import { percent } from '../format.ts';
import { ErrorRate, FrameStepper } from '../frame-card.tsx';
import { contourOf, FUNCTION_NAMES, type TrackedFrame } from '../model/tracks.ts';
import { errorRate, trackErrorRate } from '../model/verdicts.ts';
import { Choice, LagFigure, lagOptions } from '../panels/lag-figure.tsx';
import { Figure } from '../plots/figure.tsx';
import { drawPointer } from '../plots/marks.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { OWN_COLOR, type OwnFrame, type OwnRun } from './own-run.ts';

const RIVALS = ['acf', 'eta'] as const;
const CONTOURS = [
  ...RIVALS.map((id) => ({ name: FUNCTION_NAMES[id], color: id, size: 3.2 })),
  { name: 'yours', color: OWN_COLOR, size: 1.7 },
];
const CURVE_COLUMNS = [{ name: 'lag (ms)' }, { name: 'Your curve', color: OWN_COLOR }];

const ownAt = (own: readonly OwnFrame[], frame: TrackedFrame): OwnFrame | undefined =>
  own[0] && own[frameNumber(frame) - frameNumber(own[0])];

/** Live, the answer for the newest frame is still on its way. */
export function shownAnswer({ shown, isLive }: Learn, { frames: own }: OwnRun): OwnFrame | undefined {
  return shown.value && (ownAt(own.value, shown.value) ?? (isLive.value ? own.value.at(-1) : undefined));
}

function OwnContour({ run }: { run: OwnRun }) {
  const { frames } = useStateOf(createLearn);
  const pitchesHz = useCallback(
    (all: readonly TrackedFrame[]) => [
      ...RIVALS.map((id) => contourOf(all, id)),
      all.map((frame) => ownAt(run.frames.value, frame)?.f0 ?? 0),
    ],
    [run],
  );
  const rates = {
    own: useComputed(() => percent(run.error.value ? Number.NaN : trackErrorRate(run.frames.value))),
    acf: useComputed(() => percent(errorRate(frames.value, 'acf'))),
    eta: useComputed(() => percent(errorRate(frames.value, 'eta'))),
  };
  const caption = (
    <>
      <FrameStepper />
      <Key color={OWN_COLOR}>
        Yours <ErrorRate id="own" rate={rates.own} />
      </Key>
      {RIVALS.map((id) => (
        <Key key={id} color={id}>
          {FUNCTION_NAMES[id]} <ErrorRate id={id} rate={rates[id]} />
        </Key>
      ))}
    </>
  );
  return <PitchFigure title="Pitch contour" contours={CONTOURS} {...{ caption, pitchesHz }} />;
}

function OwnCurve({ run }: { run: OwnRun }) {
  const learn = useStateOf(createLearn);
  const { maxLag, lagStepMs } = learn;
  const curve = useComputed(() => shownAnswer(learn, run)?.curves[0]);
  const lacksCurve = useComputed(() => shownAnswer(learn, run)?.curves.length === 0).value;
  const heights = () => Array.from(curve.value?.values ?? [], (value) => (Number.isFinite(value) ? value : null));
  const data = (): uPlot.AlignedData => {
    const values = heights();
    const lags = Array.from({ length: Math.max(maxLag.value + 1, values.length) }, (_, lag) => lag);
    return [lags.map((lag) => lag * lagStepMs.value), lags.map((lag) => values[lag] ?? null)];
  };
  const range = (): [number, number] => {
    const values = heights().filter((value) => value !== null);
    const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
    return high > low ? [low, high + (high - low) / 8] : [-1, 1];
  };
  const options = (look: Look) =>
    lagOptions(learn, look, OWN_COLOR, range, (plot) => {
      const { peak = 0, step = 1 } = curve.value ?? {};
      const height = heights()[Math.round(peak / step)];
      if (peak && height != null) drawPointer(plot, look, 1000 * peak, height, OWN_COLOR, false);
    });
  const caption = (
    <>
      <b>Yours</b>
      <Choice id="own" chosenHz={() => shownAnswer(learn, run)?.f0} />
      {lacksCurve && <span class="muted">Return a curve to see it here.</span>}
    </>
  );
  return <Figure title="Your curve" columns={CURVE_COLUMNS} testId="lag-own" {...{ caption, data, options }} />;
}

export function OwnFigures({ run }: { run: OwnRun }) {
  return (
    <>
      <div class="learn-scene-row">
        <OwnContour run={run} />
      </div>
      <div class="learn-scene-row">
        <OwnCurve run={run} />
        {RIVALS.map((id) => (
          <LagFigure key={id} id={id} showsLag={false} />
        ))}
      </div>
    </>
  );
}
