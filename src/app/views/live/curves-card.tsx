import { computed } from '@preact/signals';
import type { Curve } from '../../../methods/method.ts';
import type { MethodName } from '../../../methods/table.ts';
import { CurvePlot } from '../../plot/curve-plot.tsx';
import { method } from '../../session/analysis.ts';
import { DEFAULT_METHOD } from '../../session/method-catalogue.ts';
import { chooseMethod } from '../../session/sensitivity.tsx';
import { Segmented } from '../../ui/fields.tsx';
import { curves, moment } from './moment.ts';

type Heading = Pick<Curve, 'id' | 'label' | 'axis'>;

const PAPERS: Heading[] = [
  { id: 'acf', label: 'ACF φ(τ)', axis: 'lag' },
  { id: 'amdf', label: 'AMDF ψ(τ)', axis: 'lag' },
  { id: 'eta', label: 'Weighted η(τ)', axis: 'lag' },
];
const BELIEF: Heading = { id: 'belief', label: 'Network’s belief', axis: 'lag' };
const FRAME: Heading = { id: 'frame', label: 'Waveform', axis: 'time' };
const LAG_SECONDS: [number, number] = [0, 0.0204];
const FRAME_SECONDS: [number, number] = [-0.0128, 0.0128];

const verdict = computed(
  () => moment.value?.verdict ?? 'Start the microphone to see how each frame’s period is found.',
);

/** Text compares equal from frame to frame, so what reads this renders only when the set of stages changes. */
const otherStages = computed(() => {
  const isShown = (id: string) => [...PAPERS, BELIEF, FRAME].some((heading) => heading.id === id);
  return JSON.stringify(
    curves.value.filter(({ id }) => !isShown(id)),
    ['id', 'label', 'axis'],
  );
});

/** The default and the paper's own method are always one click apart; any other is chosen in the settings. */
function QuickMethods() {
  const names = [...new Set<MethodName>([DEFAULT_METHOD, 'wacf', method.value])];
  return (
    <Segmented
      label="Live method"
      value={method.value}
      choices={names.map((name) => [name, name])}
      onChange={chooseMethod}
    />
  );
}

/** The frame's waveform, then ACF, AMDF, η and the network's belief on one lag axis. */
export function CurvesCard() {
  const lags = method.value === DEFAULT_METHOD ? [...PAPERS, BELIEF] : PAPERS;
  return (
    <section class="card live-curves" aria-labelledby="curves-heading">
      <div class="card-head">
        <h2 id="curves-heading">Finding the period</h2>
        <QuickMethods />
      </div>
      <CurvePlot {...FRAME} curves={curves} range={FRAME_SECONDS} isLive />
      {lags.map((heading, i) => (
        <CurvePlot
          key={heading.id}
          {...heading}
          curves={curves}
          range={LAG_SECONDS}
          showAxis={i === lags.length - 1}
          isLive
        />
      ))}
      <p class="live-verdict small muted numeric" data-testid="verdict">
        {verdict}
      </p>
    </section>
  );
}

export function MoreStagesCard() {
  const headings: Heading[] = JSON.parse(otherStages.value);
  if (headings.length === 0) return null;
  return (
    <section class="card live-more" aria-labelledby="stages-heading">
      <div class="card-head">
        <h2 id="stages-heading">Inside {method.value}</h2>
      </div>
      <div class="live-stages">
        {headings.map((heading) => (
          <CurvePlot key={heading.id} {...heading} curves={curves} isLive />
        ))}
      </div>
    </section>
  );
}
