// The paper's η beside the network, on the same sound.
import { computed } from '@preact/signals';
import type uPlot from 'uplot';
import { grossPitchError } from '../../../../evaluation/metrics.ts';
import type { Look } from '../../../ui/appearance.ts';
import { atShownFrame, frames, framesOf, lagStepMs, maxLag, pitchesAlong, trackOf } from '../analysis.ts';
import { percent } from '../format.ts';
import { ErrorRate } from '../frame-card.tsx';
import { contourOf, type TrackedFrame } from '../model/tracks.ts';
import { errorRate, isOtherPeak } from '../model/verdicts.ts';
import { Choice, lagOptions } from '../panels/lag-figure.tsx';
import { Figure } from '../plots/figure.tsx';
import { drawPointer } from '../plots/marks.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import { Finder } from './finder.tsx';

const track = computed(() => trackOf('wacf-net', true));
const networkFrames = computed(() => framesOf(track.value));
const shownFrame = computed(() => atShownFrame(networkFrames.value));

const etaRate = computed(() => percent(errorRate(frames.value, 'eta')));
const networkRate = computed(() =>
  percent(grossPitchError(networkFrames.value.map(({ referenceHz, f0 }) => ({ referenceHz, estimateHz: f0 })))),
);
/** Whatever the network makes of them. */
const etaFailures = computed(() => frames.value.filter((frame) => isOtherPeak(frame, 'eta')));

const CONTOURS = [
  { name: 'η', color: 'eta', size: 2.8 },
  { name: 'network', color: 'pitch', size: 1.6 },
];
const pitchesHz = (all: readonly TrackedFrame[]) => [contourOf(all, 'eta'), pitchesAlong(all, networkFrames.value)];

export function RaceFigure() {
  const caption = (
    <>
      <Key color="eta">
        η <ErrorRate id="eta" rate={etaRate} />
      </Key>
      <Key color="pitch">
        Network <ErrorRate id="network" rate={networkRate} />
      </Key>
      <Finder label="η fails" found={etaFailures} />
    </>
  );
  return <PitchFigure title="Pitch contour" contours={CONTOURS} {...{ caption, pitchesHz }} />;
}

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
  return lagOptions(look, 'pitch', () => [-0.05, 1.3], drawChoice);
}

const BELIEF_COLUMNS = [{ name: 'lag (ms)' }, { name: 'Network’s belief', color: 'pitch' }];

export function BeliefFigure() {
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
