// The voicing decision: each frame's likeness against a threshold, and the contour that is left.
import { computed } from '@preact/signals';
import type uPlot from 'uplot';
import { falseVoicing, missedVoicing } from '../../../../evaluation/metrics.ts';
import type { Page } from '../../../page.ts';
import type { PlotOptions } from '../../../plot/plot.tsx';
import { axis, line, withUnit } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { percent } from '../format.ts';
import { type TrackedFrame, voicingPairs } from '../model/tracks.ts';
import { Figure } from '../plots/figure.tsx';
import { dots } from '../plots/marks.ts';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import { createLearn } from '../state.ts';

const CONTOURS = [{ name: 'η', color: 'eta', size: 2.3 }];

function createVoicing(page: Page) {
  const { frames, lab } = page.stateOf(createLearn);

  const pairs = computed(() => voicingPairs(frames.value, lab.threshold));
  const rates = [
    { id: 'missed', label: 'Voice missed', rate: computed(() => percent(missedVoicing(pairs.value))) },
    { id: 'false', label: 'Wrongly voiced', rate: computed(() => percent(falseVoicing(pairs.value))) },
  ];
  const pitchesHz = (all: readonly TrackedFrame[]) => [
    all.map(({ f0, confidence }) => (confidence >= lab.threshold ? f0 : 0)),
  ];

  function likenessData(): uPlot.AlignedData {
    const all = frames.value;
    const likeness = (isVoiced: boolean) =>
      all.map(({ referenceHz, confidence, isUnsure }) =>
        !isUnsure && referenceHz > 0 === isVoiced ? confidence : null,
      );
    return [all.map(({ time }) => time), likeness(true), likeness(false), all.map(() => lab.threshold)];
  }

  return { rates, pitchesHz, likenessData };
}

export function VoicedFigure() {
  const { rates, pitchesHz } = useStateOf(createVoicing);
  const caption = (
    <>
      <Key color="eta">η, where voiced</Key>
      {rates.map(({ id, label, rate }) => (
        <span key={id}>
          {label}{' '}
          <span class="numeric muted" data-testid={`voicing-${id}`}>
            {rate}
          </span>
        </span>
      ))}
    </>
  );
  return <PitchFigure title="Pitch contour" contours={CONTOURS} {...{ caption, pitchesHz }} />;
}

const likenessOptions = (look: Look): PlotOptions => ({
  padding: [look.fontSize / 2, look.fontSize, 0, 0],
  scales: { x: { time: false }, y: { range: [0, 1.05] } },
  axes: [axis(look, { values: withUnit('s'), space: 5 * look.fontSize }), axis(look, { size: 4 * look.fontSize })],
  series: [
    {},
    dots(look, 'eta', 2.3),
    dots(look, 'series-1', 2.3),
    line(look, 'text', { width: look.lineWidth / 2, dash: [6, 4] }),
  ],
});

export function LikenessFigure() {
  const { isTruth } = useStateOf(createLearn);
  const { likenessData } = useStateOf(createVoicing);
  const kinds = [
    { name: isTruth.value ? 'in a vowel' : 'voiced in the reference', color: 'eta' },
    { name: isTruth.value ? 'in a whisper or pause' : 'unvoiced', color: 'series-1' },
  ];
  const caption = (
    <>
      <b>Likeness</b>
      {kinds.map(({ name, color }) => (
        <Key key={name} color={color}>
          {name}
        </Key>
      ))}
    </>
  );
  const columns = [{ name: 'time (s)' }, ...kinds, { name: 'threshold', color: 'text' }];
  return <Figure title="Likeness" data={likenessData} options={likenessOptions} {...{ caption, columns }} />;
}
