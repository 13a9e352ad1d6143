import { useComputed } from '@preact/signals';
import type { Curve } from '../../../methods/method.ts';
import type { MethodName } from '../../../methods/table.ts';
import { CurvePlot } from '../../plot/curve-plot.tsx';
import { SavePlot } from '../../plot/save-plot.tsx';
import { CATALOGUE, DEFAULT_METHOD } from '../../session/method-catalogue.ts';
import { chooseMethod } from '../../session/sensitivity.tsx';
import { Segmented } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { createLive } from './state.ts';

type Heading = Pick<Curve, 'id' | 'label' | 'axis'>;

const PAPERS: Heading[] = [
  { id: 'acf', label: 'How alike (ACF)', axis: 'lag' },
  { id: 'amdf', label: 'How different (AMDF)', axis: 'lag' },
  { id: 'eta', label: 'Both together (η)', axis: 'lag' },
];
const BELIEF: Heading = { id: 'belief', label: 'How likely each pitch is', axis: 'lag' };
const FRAME: Heading = { id: 'frame', label: 'Waveform', axis: 'time' };
const LAG_SECONDS: [number, number] = [0, 0.0204];
const FRAME_SECONDS: [number, number] = [-0.0128, 0.0128];
const PLAIN_NAMES: Partial<Record<MethodName, string>> = { [DEFAULT_METHOD]: 'Standard', wacf: 'η alone' };

/** The ACF, the AMDF and η on one lag axis. They lead to the demonstration. */
export function CurvesCard() {
  const { router } = usePage();
  const { moment, curves, showsTools, isHeld, timeline } = useStateOf(createLive);
  // A moment that is being examined goes along.
  const project = () => router.navigate('demo', isHeld.value ? `at=${timeline.cursor.value.toFixed(2)}` : '');
  const verdict = useComputed(() => moment.value?.verdict ?? 'Start the microphone to see how each pitch is found.');
  return (
    <section class="card live-curves" aria-labelledby="curves-heading">
      <div class="card-head">
        <h2 id="curves-heading">Finding the pitch</h2>
        <button type="button" class="quiet" title="Fill the screen with these curves, for a class" onClick={project}>
          <Icon name="expand" />
          Projector
        </button>
      </div>
      {/* biome-ignore lint/a11y: Projector does the same from the keyboard */}
      <div class="live-lags" onClick={project}>
        {PAPERS.map((heading) => (
          <CurvePlot
            key={heading.id}
            {...heading}
            title="The ACF, the AMDF and η against the lag"
            curves={curves}
            range={LAG_SECONDS}
            showAxis={heading === PAPERS.at(-1)}
            isLive
          />
        ))}
      </div>
      {showsTools.value ? (
        <p class="live-verdict small muted numeric" data-testid="verdict">
          {verdict}
        </p>
      ) : (
        <p class="live-verdict small muted">
          A note repeats itself. Each curve compares the sound with its own echo, and a dot marks the best match.
        </p>
      )}
    </section>
  );
}

/** The default and the paper's own method are always one click apart; any other is chosen in the settings. */
function QuickMethods() {
  const { analysis } = usePage();
  const names = [...new Set<MethodName>([DEFAULT_METHOD, 'wacf', analysis.method.value])];
  return (
    <Segmented
      label="How the pitch is found"
      showLabel
      value={analysis.method.value}
      choices={names.map((name) => [name, PLAIN_NAMES[name] ?? CATALOGUE[name].label])}
      onChange={(name) => chooseMethod(analysis, name)}
    />
  );
}

/** The frame's waveform, and whatever else the chosen method looks at. */
export function MoreStagesCard() {
  const { analysis } = usePage();
  const { curves } = useStateOf(createLive);
  // Text compares equal from frame to frame, so what reads this renders only when the set of stages changes.
  const otherStages = useComputed(() => {
    const isShown = (id: string) => [...PAPERS, BELIEF, FRAME].some((heading) => heading.id === id);
    return JSON.stringify(
      curves.value.filter(({ id }) => !isShown(id)),
      ['id', 'label', 'axis'],
    );
  });
  const headings: Heading[] = JSON.parse(otherStages.value);
  return (
    <section class="card live-more" aria-labelledby="stages-heading">
      <div class="card-head">
        <h2 id="stages-heading">A closer look</h2>
        <QuickMethods />
        <SavePlot />
      </div>
      <div class="live-stages">
        <CurvePlot {...FRAME} curves={curves} range={FRAME_SECONDS} isLive />
        {analysis.method.value === DEFAULT_METHOD && (
          <CurvePlot {...BELIEF} curves={curves} range={LAG_SECONDS} isLive />
        )}
        {headings.map((heading) => (
          <CurvePlot key={heading.id} {...heading} curves={curves} isLive />
        ))}
      </div>
    </section>
  );
}
