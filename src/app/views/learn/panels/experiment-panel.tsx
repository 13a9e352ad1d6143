import { signal } from '@preact/signals';
import { proxy, wrap } from 'comlink';
import type uPlot from 'uplot';
import { judgeClaims } from '../../../../evaluation/experiments/claims.ts';
import { formatCell, type ResultTable } from '../../../../evaluation/experiments/result-table.ts';
import { EXPERIMENT_NAMES, EXPERIMENTS, type ExperimentName } from '../../../../evaluation/experiments/table.ts';
import type { Page } from '../../../page.ts';
import type { PlotOptions } from '../../../plot/plot.tsx';
import { axis, line } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { Select } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { useStateOf } from '../../../ui/use-page.ts';
import { Figure } from '../plots/figure.tsx';
import { Key } from '../plots/pitch-figure.tsx';
import { createLearn } from '../state.ts';
import { PaperClaims, VerdictBox } from './claims.tsx';
import type { RunExperiment } from './experiment.worker.ts';
import { Table } from './table.tsx';

const OWN_COLORS: Record<string, string> = { η: 'eta', ACF: 'acf', AMDF: 'amdf', cepstrum: 'series-1' };
const SPARE_COLORS = ['pitch', 'series-1', 'series-2', 'learn-1', 'series-3', 'learn-2'];

function createExperiments(page: Page) {
  const { problem } = page.stateOf(createLearn);

  const results = signal<Partial<Record<ExperimentName, ResultTable[]>>>({});
  /** It carries on behind any other tool or view, until it ends or another is started. */
  const running = signal<{ name: ExperimentName; worker: Worker } | undefined>(undefined);
  const progress = signal(0);

  function cancel(): void {
    running.peek()?.worker.terminate();
    running.value = undefined;
  }

  async function run(name: ExperimentName): Promise<void> {
    const own = new Worker(new URL('./experiment.worker.ts', import.meta.url), { type: 'module' });
    const failure = new Promise<never>((_, reject) => own.addEventListener('error', reject));
    const report = (share: number) => {
      if (running.peek()?.worker === own) progress.value = share;
    };
    cancel();
    running.value = { name, worker: own };
    report(0);
    try {
      const tables = await Promise.race([wrap<RunExperiment>(own)(name, proxy(report)), failure]);
      results.value = { ...results.peek(), [name]: tables };
    } catch {
      problem.value = 'The experiment could not be run. Check the connection, then reload.';
    }
    if (running.peek()?.worker === own) cancel();
  }

  return { results, running, progress, cancel, run };
}

function Result({ table }: { table: ResultTable }) {
  const { title, across, columns: ticks, rows, plot } = table;
  const spare = SPARE_COLORS.filter((color) => !rows.some(({ label }) => OWN_COLORS[label] === color));
  const series = rows.map(({ label }) => ({ name: label, color: OWN_COLORS[label] ?? spare.shift() ?? 'text' }));
  // α is a true scale; the other columns are conditions, evenly spaced.
  const positions = ticks.map((tick, i) => (across === 'α' ? Number(tick.replace('−', '-')) : i));
  const data = (): uPlot.AlignedData => [positions, ...rows.map(({ values }) => values)];
  const options = (look: Look): PlotOptions => ({
    padding: [look.fontSize, 2 * look.fontSize, 0, 0],
    scales: {
      x: { time: false },
      y: plot === 'log' ? { distr: 3 } : { range: (_plot, _min, max) => [0, 1.08 * max || 1] },
    },
    axes: [
      axis(look, { label: across, ...(across !== 'α' && { splits: () => positions, values: () => ticks }) }),
      axis(
        look,
        plot === 'log'
          ? {
              values: (_plot, all) =>
                all.map((tick) => (Math.abs(Math.log10(tick) % 1) < 1e-9 ? tick.toExponential() : '')),
            }
          : {},
      ),
    ],
    series: [
      {},
      ...series.map(({ color }) =>
        line(look, color, { points: { show: true, size: 3.5 * look.lineWidth, fill: look.color(color) } }),
      ),
    ],
  });
  const cells = rows.map(({ label, values }, row) => [
    plot ? (
      <Key key={label} color={series[row].color}>
        {label}
      </Key>
    ) : (
      label
    ),
    ...values.map((value, column) => formatCell(table, value, column).replace('-', '−')),
  ]);
  return (
    <div class={plot ? 'learn-result' : ''}>
      {plot ? (
        <Figure
          title={title}
          columns={[{ name: across, ticks }, ...series]}
          {...{ data, options }}
          class="learn-tall"
        />
      ) : (
        <h3>{title}</h3>
      )}
      <Table label={title} head={[across, ...ticks]} rows={cells} />
    </div>
  );
}

function Progress() {
  const { progress } = useStateOf(createExperiments);
  return <progress aria-label="Progress of the experiment" value={progress.value} />;
}

export function ExperimentPanel() {
  const { lab, setLab } = useStateOf(createLearn);
  const { running, results, cancel, run } = useStateOf(createExperiments);
  const name = lab.experiment;
  const isRunning = running.value?.name === name;
  const tables = results.value[name];
  const verdict = tables && judgeClaims(EXPERIMENTS[name].claims, tables);
  return (
    <div class="stack">
      <div class="learn-tau">
        <Select
          label="Experiment"
          value={name}
          choices={EXPERIMENT_NAMES.map((each, i) => [each, `${i + 1}. ${EXPERIMENTS[each].title}`])}
          onChange={(experiment) => setLab({ experiment })}
        />
        <button type="button" class={isRunning ? '' : 'primary'} onClick={isRunning ? cancel : () => run(name)}>
          <Icon name={isRunning ? 'close' : 'play'} />
          {isRunning ? 'Cancel' : 'Run'}
        </button>
      </div>
      <PaperClaims experiment={EXPERIMENTS[name]} verdict={verdict} />
      <p class="visually-hidden" role="status">
        {verdict && !isRunning && `The paper ${verdict.outcome}. ${verdict.summary}`}
      </p>
      {isRunning && <Progress />}
      {tables?.map((table) => <Result key={`${name} ${table.title}`} table={table} />) ?? (
        <p class="empty">
          Run it to see which claims hold. It takes a few seconds, on synthetic voices whose pitch is known.
        </p>
      )}
      {verdict && <VerdictBox verdict={verdict} />}
    </div>
  );
}
