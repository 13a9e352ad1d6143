// The paper's η beside the network, on the same sound.
import { computed } from '@preact/signals';
import type uPlot from 'uplot';
import type { Page } from '../../../page.ts';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { Choice, lagOptions } from '../panels/lag-figure.tsx';
import { Figure } from '../plots/figure.tsx';
import { drawPointer } from '../plots/marks.ts';
import { createLearn } from '../state.ts';
import { framesOfMethod, Race } from './method-figures.tsx';

function createBelief(page: Page) {
  const learn = page.stateOf(createLearn);
  const { atShownFrame, maxLag, lagStepMs } = learn;

  const networkFrames = framesOfMethod(learn, 'wacf-net');
  const shownFrame = computed(() => atShownFrame(networkFrames.value));

  function beliefAt(lagMs: number): number {
    const belief = shownFrame.value?.curves.find(({ id }) => id === 'belief');
    return belief?.values[Math.round(lagMs / 1000 / belief.step)] ?? 0;
  }

  /** At the lags of η, so that the two plots have one axis. */
  function beliefData(): uPlot.AlignedData {
    const lagsMs = Array.from({ length: maxLag.value + 1 }, (_, lag) => lag * lagStepMs.value);
    return [lagsMs, lagsMs.map(beliefAt)];
  }

  function beliefOptions(look: Look) {
    const drawChoice = (plot: uPlot) => {
      const chosenMs = 1000 / (shownFrame.value?.f0 ?? 0);
      if (Number.isFinite(chosenMs)) drawPointer(plot, look, chosenMs, beliefAt(chosenMs), 'pitch', false);
    };
    return lagOptions(learn, look, 'pitch', () => [-0.05, 1.3], drawChoice);
  }

  return { networkFrames, shownFrame, beliefData, beliefOptions };
}

const BELIEF_COLUMNS = [{ name: 'lag (ms)' }, { name: 'Network’s belief', color: 'pitch' }];

export function RaceFigure() {
  const { networkFrames } = useStateOf(createBelief);
  return <Race id="eta" rival={{ id: 'network', name: 'Network', color: 'pitch', frames: networkFrames }} finds />;
}

export function BeliefFigure() {
  const { shownFrame, beliefData, beliefOptions } = useStateOf(createBelief);
  const caption = (
    <>
      <b class="learn-network">Belief</b>
      <Choice id="network" chosenHz={() => shownFrame.value?.f0} />
    </>
  );
  return (
    <Figure
      title="Network’s belief"
      columns={BELIEF_COLUMNS}
      data={beliefData}
      options={beliefOptions}
      caption={caption}
    />
  );
}
