// The plots that each lesson needs, and no others.
import type { ComponentChildren } from 'preact';
import { useStateOf } from '../../../ui/use-page.ts';
import { ChoicesFigure } from '../frame-card.tsx';
import type { LabState } from '../model/state.ts';
import type { LagFunction } from '../model/tracks.ts';
import { Stage as MethodStage } from '../panels/compare-panel.tsx';
import { LagFigure } from '../panels/lag-figure.tsx';
import { Equation } from '../panels/lag-panel.tsx';
import { ErrorKeys, PeakFigures } from '../panels/peak-panel.tsx';
import { SlideFigure, TermFigure } from '../panels/wave-figures.tsx';
import { createLearn } from '../state.ts';
import { CepstrumRace, DipFigure, EtaErrorsFigure, YinRace } from './method-figures.tsx';
import { MissesFigure } from './misses-figure.tsx';
import { BeliefFigure, RaceFigure } from './network-figures.tsx';
import { Task } from './task.tsx';
import { LikenessFigure, VoicedFigure } from './voicing-figures.tsx';

const term = (id: 'acf' | 'amdf') => (
  <TermFigure key={`term-${id}`} id={id}>
    <Equation id={id} />
  </TermFigure>
);
const curve = (id: LagFunction) => <LagFigure key={id} id={id} />;
/** Where τ is not the subject, its marker would only distract. */
const choice = (id: LagFunction) => <LagFigure key={id} id={id} showsLag={false} />;
const slide = () => <SlideFigure key="slide" />;

/** Rows of plots, from the top. */
const PLOTS: Record<LabState['lesson'], () => ComponentChildren[][]> = {
  none: () => [[slide()], [curve('eta')]],
  periodicity: () => [[slide()]],
  acf: () => [[slide()], [term('acf'), curve('acf')]],
  amdf: () => [
    [slide(), term('amdf')],
    [curve('amdf'), curve('eta')],
  ],
  octaves: () => [
    [slide(), curve('acf')],
    [curve('amdf'), curve('eta')],
  ],
  halving: () => [[<MissesFigure key="misses" />], [choice('acf'), choice('amdf')]],
  weighting: () => [[<ChoicesFigure key="choices" />], [choice('acf'), choice('eta')]],
  interpolation: () => [[<PeakFigures key="peak" />]],
  clipping: () => [[slide()], [curve('acf')]],
  fundamental: () => [
    [<MethodStage key="spectrum" id="spectrum" label="Log spectrum (dB)" axis="frequency" range={[0, 1300]} />],
    [<MethodStage key="cepstrum" id="cepstrum" label="Cepstrum" axis="lag" />, choice('eta')],
  ],
  cepstrum: () => [
    [<MethodStage key="spectrum" id="spectrum" label="Log spectrum (dB)" axis="frequency" range={[0, 3400]} />],
    [<MethodStage key="cepstrum" id="cepstrum" label="Cepstrum" axis="lag" />, <CepstrumRace key="race" />],
  ],
  yin: () => [[<YinRace key="race" />], [choice('amdf'), <DipFigure key="dip" />]],
  frame: () => [[<EtaErrorsFigure key="errors" />], [slide(), curve('eta')]],
  voicing: () => [[<VoicedFigure key="voiced" />], [<LikenessFigure key="likeness" />]],
  network: () => [[<RaceFigure key="race" />], [choice('eta'), <BeliefFigure key="belief" />]],
};

export function Stage() {
  const { lab, hasFrames } = useStateOf(createLearn);
  const { lesson } = lab;
  return (
    <section key={lesson} class="card learn-scene" aria-label="Bench">
      <Task />
      {hasFrames.value ? (
        PLOTS[lesson]().map((row, i) => (
          <div key={i} class="learn-scene-row">
            {row}
          </div>
        ))
      ) : (
        <p class="empty">Start the microphone, and hold a vowel for a few seconds. Then press Freeze.</p>
      )}
      {lesson === 'interpolation' && <ErrorKeys />}
    </section>
  );
}
