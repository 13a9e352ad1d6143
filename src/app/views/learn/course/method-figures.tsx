// One of the lag functions beside another method, on the same sound.
import { computed } from '@preact/signals';
import type uPlot from 'uplot';
import type { MethodName } from '../../../../methods/table.ts';
import { line } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { atShownFrame, frames, framesOf, pitchesAlong, trackOf } from '../analysis.ts';
import { FUNCTION_NAMES, percent } from '../format.ts';
import { ErrorRate } from '../frame-card.tsx';
import { contourOf, type LagFunction, type TrackedFrame } from '../model/tracks.ts';
import { errorRate, isOtherPeak, trackErrorRate } from '../model/verdicts.ts';
import { Choice, lagOptions } from '../panels/lag-figure.tsx';
import { Figure } from '../plots/figure.tsx';
import { drawPointer } from '../plots/marks.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import { lab } from '../store.ts';
import { Finder } from './finder.tsx';

/** A method's frames with their curves. It runs only while something shows it. */
export function framesOfMethod(method: MethodName) {
  const track = computed(() => trackOf(method, true));
  return computed(() => framesOf(track.value));
}

interface Rival {
  id: string;
  name: string;
  color: string;
  frames: ReturnType<typeof framesOfMethod>;
}

/** Makes a figure of contours and error rates. With `finds`, a button goes to each frame in which the function fails. */
export function race(id: LagFunction, rivals: readonly Rival[], { finds = false } = {}) {
  const name = FUNCTION_NAMES[id];
  const runners = [
    { id, name, color: id, size: 2.8, rate: computed(() => percent(errorRate(frames.value, id))) },
    ...rivals.map((rival) => ({
      ...rival,
      size: 1.6,
      rate: computed(() => percent(trackErrorRate(rival.frames.value))),
    })),
  ];
  const contours = runners.map(({ name, color, size }) => ({ name, color, size }));
  const failures = computed(() => frames.value.filter((frame) => isOtherPeak(frame, id)));
  const pitchesHz = (all: readonly TrackedFrame[]) => [
    contourOf(all, id),
    ...rivals.map((rival) => pitchesAlong(all, rival.frames.value)),
  ];
  return function Race() {
    const caption = (
      <>
        {runners.map((runner) => (
          <Key key={runner.id} color={runner.color}>
            {runner.name} <ErrorRate id={runner.id} rate={runner.rate} />
          </Key>
        ))}
        {finds && <Finder label={`${name} fails`} found={failures} />}
      </>
    );
    return <PitchFigure title="Pitch contour" {...{ caption, contours, pitchesHz }} />;
  };
}

const yinFrames = framesOfMethod('yin');
const yinFrame = computed(() => atShownFrame(yinFrames.value));
const dips = computed(() => yinFrame.value?.curves.find(({ id }) => id === 'difference'));

export const EtaErrorsFigure = race('eta', [], { finds: true });
export const YinRace = race('amdf', [{ id: 'yin', name: 'YIN', color: 'series-1', frames: yinFrames }]);
export const CepstrumRace = race('eta', [
  { id: 'cepstrum', name: 'Cepstrum', color: 'series-3', frames: framesOfMethod('cepstrum') },
]);

function dipData(): uPlot.AlignedData {
  const { values = [], step = 0 } = dips.value ?? {};
  return [Array.from(values, (_, lag) => 1000 * lag * step), [...values], Array.from(values, () => lab.dip)];
}

function dipOptions(look: Look) {
  const drawChoice = (plot: uPlot) => {
    const { peak, step = 1, values = [] } = dips.value ?? {};
    if (peak) drawPointer(plot, look, 1000 * peak, values[Math.round(peak / step)], 'series-1', true);
  };
  const options = lagOptions(look, 'series-1', () => [-0.35, 2], drawChoice);
  return { ...options, series: [...options.series, line(look, 'text', { width: look.lineWidth / 2, dash: [6, 4] })] };
}

const DIP_COLUMNS = [{ name: 'lag (ms)' }, { name: 'YIN d′', color: 'series-1' }, { name: 'threshold', color: 'text' }];

export function DipFigure() {
  const caption = (
    <>
      <b class="learn-yin">YIN d′</b>
      <Choice id="yin" chosenHz={() => yinFrame.value?.f0} />
    </>
  );
  return <Figure title="YIN d′" columns={DIP_COLUMNS} data={dipData} options={dipOptions} caption={caption} />;
}
