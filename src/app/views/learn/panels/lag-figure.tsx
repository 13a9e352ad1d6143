import { useComputed } from '@preact/signals';
import type uPlot from 'uplot';
import { clamp } from '../../../../dsp/units.ts';
import { PRESETS } from '../../../../tracker/presets.ts';
import type { PlotOptions } from '../../../plot/plot.tsx';
import { drawDot, drawRule, line } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { fixed } from '../format.ts';
import { choiceHz, curveOf, type LagFunction } from '../model/tracks.ts';
import { judge, type Verdict } from '../model/verdicts.ts';
import { Figure } from '../plots/figure.tsx';
import { drawBand, drawLabel, drawPointer, steadyEdge, timeAndValueAxes, tint } from '../plots/marks.ts';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';

const TITLES: Record<LagFunction, string> = { acf: 'ACF φ', amdf: 'AMDF ψ', eta: 'Weighted η' };
const PERIOD_MARKS = { 'T₀/2': 0.5, 'T₀': 1, '2T₀': 2 };

/** Against the truth, and against a reference that may itself be wrong. */
const VERDICTS: Record<Verdict, [string, string]> = {
  right: ['✓ right', 'agrees'],
  half: ['✗ half-pitch error', 'an octave lower'],
  double: ['✗ double-pitch error', 'an octave higher'],
  low: ['✗ too low', 'lower'],
  high: ['✗ too high', 'higher'],
};

const valuesOf = ({ shown }: Learn, id: LagFunction) =>
  shown.value ? curveOf(shown.value, id).values : new Float32Array(1);

function valueRange(learn: Learn, id: LagFunction): [number, number] {
  const { lab, lagStepMs } = learn;
  if (id === 'acf') return [-1, 1.25];
  if (id === 'amdf') return [-0.2, 1.7];
  // η is thousands at lag 0, so its scale is that of the lags which are searched.
  const firstLag = Math.floor(1000 / PRESETS[lab.preset].maxHz / lagStepMs.value);
  const edge = steadyEdge(1.3 * Math.max(...valuesOf(learn, id).subarray(firstLag)));
  return [-0.4 * edge, edge];
}

function drawGuides({ lab, shown }: Learn, plot: uPlot, look: Look): void {
  drawBand(plot, 0, 1000 / PRESETS[lab.preset].maxHz, tint(look, 'target', 0.13));
  const periodMs = 1000 / (shown.value?.referenceHz ?? 0);
  const isCramped = plot.valToPos(periodMs / 2, 'x') < 2.2 * look.fontSize;
  for (const [name, periods] of Object.entries(PERIOD_MARKS)) {
    const isPeriod = periods === 1;
    drawRule(plot, periods * periodMs, look.color('target'), look.lineWidth / 2, isPeriod ? [] : [3, 3]);
    if (periods >= 1 || !isCramped) drawLabel(plot, look, name, periods * periodMs, -0.7, isPeriod ? 'text' : 'muted');
  }
}

function drawChoiceAndLag(learn: Learn, plot: uPlot, look: Look, id: LagFunction, showsLag: boolean): void {
  const { lagStepMs, shown, lag } = learn;
  const values = valuesOf(learn, id);
  const stepMs = lagStepMs.value;
  const heightAt = (index: number) => clamp(values[index], plot.scales.y.min ?? 0, plot.scales.y.max ?? 1);
  const chosenMs = shown.value ? 1000 / choiceHz(shown.value, id) : Number.NaN;
  if (Number.isFinite(chosenMs))
    drawPointer(plot, look, chosenMs, heightAt(Math.round(chosenMs / stepMs)), id, id === 'amdf');
  if (!showsLag) return;
  drawRule(plot, lag.value * stepMs, look.color('accent'), look.lineWidth / 2);
  drawDot(
    plot,
    lag.value * stepMs,
    heightAt(lag.value),
    look.color('surface'),
    2.6 * look.lineWidth,
    look.color('accent'),
  );
}

/** A curve of this colour against the lag, over the marks of the period. */
export function lagOptions(
  learn: Learn,
  look: Look,
  color: string,
  range: () => [number, number],
  draw: (plot: uPlot) => void,
): PlotOptions {
  return {
    padding: [1.5 * look.fontSize, look.fontSize, 0, 0],
    scales: { x: { time: false }, y: { range } },
    axes: timeAndValueAxes(look),
    series: [{}, line(look, color)],
    hooks: { drawAxes: [(plot) => drawGuides(learn, plot, look)], draw: [draw] },
  };
}

/** The pitch that a curve gives, and whether it is right. `chosenHz` is run as an effect. */
export function Choice({ id, chosenHz }: { id: string; chosenHz: () => number | undefined }) {
  const { shown, isTruth } = useStateOf(createLearn);
  const hz = useComputed(() => fixed(chosenHz() || undefined, 1, ' Hz'));
  const verdict = useComputed(() => judge(chosenHz() ?? 0, shown.value?.referenceHz ?? 0)).value;
  return (
    <span class="learn-choice" data-testid={`choice-${id}`}>
      <span class="learn-optional">
        <span class={`learn-${id}`} aria-hidden="true">
          {id === 'amdf' ? '▲' : '▼'}
        </span>{' '}
        picks
      </span>{' '}
      <b class="numeric learn-hz">{hz}</b>{' '}
      {verdict && (
        <span class="learn-verdict" data-right={verdict === 'right'}>
          {VERDICTS[verdict][isTruth.value ? 0 : 1]}
        </span>
      )}
    </span>
  );
}

/** One function against the lag, with its choice, the marks of the period, and perhaps a point at the present τ. */
export function LagFigure({ id, showsLag = true }: { id: LagFunction; showsLag?: boolean }) {
  const learn = useStateOf(createLearn);
  const { lagStepMs, lag, shown, setLagMs } = learn;
  const data = (): uPlot.AlignedData => {
    const [values, stepMs] = [valuesOf(learn, id), lagStepMs.value];
    void lag.value;
    return [Array.from(values, (_, i) => i * stepMs), values];
  };
  const options = (look: Look) =>
    lagOptions(
      learn,
      look,
      id,
      () => valueRange(learn, id),
      (plot) => drawChoiceAndLag(learn, plot, look, id, showsLag),
    );
  const caption = (
    <>
      <b class={`learn-${id}`}>
        {id === 'eta' ? (
          <>
            <span class="learn-optional">Weighted </span>η
          </>
        ) : (
          TITLES[id]
        )}
      </b>
      <Choice id={id} chosenHz={() => shown.value && choiceHz(shown.value, id)} />
    </>
  );
  const columns = [{ name: 'lag (ms)' }, { name: TITLES[id], color: id }];
  return (
    <Figure
      title={TITLES[id]}
      {...{ caption, columns, data, options }}
      drag={showsLag ? () => setLagMs : undefined}
      testId={`lag-${id}`}
      class={id === 'eta' ? '' : 'learn-shares-axis'}
    />
  );
}
