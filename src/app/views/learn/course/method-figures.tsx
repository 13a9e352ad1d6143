// One of the lag functions beside another method, on the same sound.
import { computed, type ReadonlySignal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { MethodName } from '../../../../methods/table.ts';
import type { Page } from '../../../page.ts';
import { line } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { percent } from '../format.ts';
import { ErrorRate } from '../frame-card.tsx';
import { contourOf, FUNCTION_NAMES, type LagFunction, type TrackedFrame } from '../model/tracks.ts';
import { errorRate, isOtherPeak, trackErrorRate } from '../model/verdicts.ts';
import { Choice, lagOptions } from '../panels/lag-figure.tsx';
import { Figure } from '../plots/figure.tsx';
import { drawPointer } from '../plots/marks.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { Finder } from './finder.tsx';

/** A method's frames with their curves. It runs only while something shows it. */
export function framesOfMethod({ trackOf, framesOf }: Learn, method: MethodName): ReadonlySignal<TrackedFrame[]> {
  const track = computed(() => trackOf(method, true));
  return computed(() => framesOf(track.value));
}

function createRivalMethods(page: Page) {
  const learn = page.stateOf(createLearn);
  const { atShownFrame, lab } = learn;

  const yinFrames = framesOfMethod(learn, 'yin');
  const cepstrumFrames = framesOfMethod(learn, 'cepstrum');
  const yinFrame = computed(() => atShownFrame(yinFrames.value));
  const dips = computed(() => yinFrame.value?.curves.find(({ id }) => id === 'difference'));

  function dipData(): uPlot.AlignedData {
    const { values = [], step = 0 } = dips.value ?? {};
    return [Array.from(values, (_, lag) => 1000 * lag * step), [...values], Array.from(values, () => lab.dip)];
  }

  function dipOptions(look: Look) {
    const drawChoice = (plot: uPlot) => {
      const { peak, step = 1, values = [] } = dips.value ?? {};
      if (peak) drawPointer(plot, look, 1000 * peak, values[Math.round(peak / step)], 'series-1', true);
    };
    const options = lagOptions(learn, look, 'series-1', () => [-0.35, 2], drawChoice);
    return { ...options, series: [...options.series, line(look, 'text', { width: look.lineWidth / 2, dash: [6, 4] })] };
  }

  return { yinFrames, cepstrumFrames, yinFrame, dipData, dipOptions };
}

const DIP_COLUMNS = [{ name: 'lag (ms)' }, { name: 'YIN d′', color: 'series-1' }, { name: 'threshold', color: 'text' }];

interface Rival {
  id: string;
  name: string;
  color: string;
  frames: ReadonlySignal<TrackedFrame[]>;
}

function raceOf({ frames, pitchesAlong }: Learn, id: LagFunction, rival?: Rival) {
  const rivals = rival ? [rival] : [];
  const runners = [
    { id, name: FUNCTION_NAMES[id], color: id, size: 2.8, rate: computed(() => percent(errorRate(frames.value, id))) },
    ...rivals.map((each) => ({ ...each, size: 1.6, rate: computed(() => percent(trackErrorRate(each.frames.value))) })),
  ];
  return {
    runners,
    contours: runners.map(({ name, color, size }) => ({ name, color, size })),
    failures: computed(() => frames.value.filter((frame) => isOtherPeak(frame, id))),
    pitchesHz: (all: readonly TrackedFrame[]) => [
      contourOf(all, id),
      ...rivals.map((each) => pitchesAlong(all, each.frames.value)),
    ],
  };
}

/** Contours and error rates. With `finds`, a button goes to each frame in which the function fails. */
export function Race({ id, rival, finds = false }: { id: LagFunction; rival?: Rival; finds?: boolean }) {
  const learn = useStateOf(createLearn);
  const { runners, contours, failures, pitchesHz } = useMemo(() => raceOf(learn, id, rival), [id, rival?.frames]);
  const caption = (
    <>
      {runners.map((runner) => (
        <Key key={runner.id} color={runner.color}>
          {runner.name} <ErrorRate id={runner.id} rate={runner.rate} />
        </Key>
      ))}
      {finds && <Finder label={`${FUNCTION_NAMES[id]} fails`} found={failures} />}
    </>
  );
  return <PitchFigure title="Pitch contour" {...{ caption, contours, pitchesHz }} />;
}

export const EtaErrorsFigure = () => <Race id="eta" finds />;

export function YinRace() {
  const { yinFrames } = useStateOf(createRivalMethods);
  return <Race id="amdf" rival={{ id: 'yin', name: 'YIN', color: 'series-1', frames: yinFrames }} />;
}

export function CepstrumRace() {
  const { cepstrumFrames } = useStateOf(createRivalMethods);
  return <Race id="eta" rival={{ id: 'cepstrum', name: 'Cepstrum', color: 'series-3', frames: cepstrumFrames }} />;
}

export function DipFigure() {
  const { yinFrame, dipData, dipOptions } = useStateOf(createRivalMethods);
  const caption = (
    <>
      <b class="learn-yin">YIN d′</b>
      <Choice id="yin" chosenHz={() => yinFrame.value?.f0} />
    </>
  );
  return <Figure title="YIN d′" columns={DIP_COLUMNS} data={dipData} options={dipOptions} caption={caption} />;
}
