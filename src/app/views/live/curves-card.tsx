import { useComputed, useSignal } from '@preact/signals';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Curve } from '../../../methods/method.ts';
import { DEFAULT_METHOD, METHODS, type MethodName } from '../../../methods/table.ts';
import { PRESETS } from '../../../tracker/presets.ts';
import { CurvePlot } from '../../plot/curve-plot.tsx';
import { analysisOptions, method, preset } from '../../session/analysis.ts';
import { Segmented } from '../../ui/fields.tsx';
import { followCurves, PAPER_CURVE_IDS, silentCurves, withPaperCurves } from './live-curves.ts';

type Heading = Pick<Curve, 'id' | 'label' | 'axis'>;

/** The default and the paper's own method are always one click apart; any other is chosen in the settings. */
function QuickMethods() {
  const names = [...new Set<MethodName>([DEFAULT_METHOD, 'wacf', method.value])];
  return (
    <Segmented
      label="Live method"
      value={method.value}
      choices={names.map((name) => [name, name])}
      onChange={(name) => (method.value = name)}
    />
  );
}

export function useStages() {
  const curves = useSignal<readonly Curve[]>([]);
  const options = analysisOptions.value;
  useLayoutEffect(() => {
    const paper = () => silentCurves({ method: 'wacf', preset: options.preset });
    curves.value = withPaperCurves(silentCurves(options), paper);
  }, [options]);
  useEffect(() => followCurves(curves), []);
  // Text compares equal from frame to frame, so this renders only when the set of curves changes.
  const layout = useComputed(() => JSON.stringify(curves.value.map(({ id, label, axis }) => ({ id, label, axis }))));
  const headings: Heading[] = JSON.parse(layout.value);
  const three = PAPER_CURVE_IDS.flatMap((id) => headings.filter((heading) => heading.id === id));
  const others = headings.filter(({ id }) => !PAPER_CURVE_IDS.includes(id));
  const lagRange: [number, number] = [0, 1.02 / PRESETS[preset.value].minHz];
  const plot = (heading: Heading, showAxis = true) => (
    <CurvePlot
      key={heading.id}
      {...{ ...heading, curves, showAxis }}
      range={heading.axis === 'lag' ? lagRange : undefined}
    />
  );
  return { three, others, plot };
}

type Stages = ReturnType<typeof useStages>;

/** ACF, AMDF and η on one lag axis, then the method's first stage, which is its waveform. */
export function CurvesCard({ three, others, plot }: Stages) {
  return (
    <section class="card live-curves" aria-labelledby="curves-heading">
      <div class="card-head">
        <h2 id="curves-heading">Finding the period</h2>
        <QuickMethods />
      </div>
      {three.map((heading, i) => plot(heading, i === three.length - 1))}
      {others.slice(0, 1).map((heading) => plot(heading))}
      <p class="small muted">{METHODS[method.value].summary}</p>
    </section>
  );
}

export function MoreStagesCard({ others, plot }: Stages) {
  if (others.length < 2) return null;
  return (
    <section class="card" aria-labelledby="stages-heading">
      <div class="card-head">
        <h2 id="stages-heading">Inside {method.value}</h2>
      </div>
      <div class="live-stages">{others.slice(1).map((heading) => plot(heading))}</div>
    </section>
  );
}
