// The three curves: stacked, overlaid or one alone, with what each chooses written beside it.
import type uPlot from 'uplot';
import { clamp } from '../../../dsp/units.ts';
import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { strokeCurve } from '../../plot/curve-marks.ts';
import { axis, drawDot, drawRule, withUnit } from '../../plot/style.ts';
import { RIVALS, type Rival } from '../../session/live-frame.ts';
import type { Look } from '../../ui/appearance.ts';
import { type Analysis, hzOfLag } from './contest.ts';
import type { Demo } from './demo.ts';
import { MovingPlot, SAMPLES_PER_MS } from './moving-plot.tsx';

export const CURVES_TITLE = 'The curves against the lag τ';

const NAMES: Record<Rival, string> = { acf: 'ACF φ', amdf: 'AMDF ψ', eta: 'η ≈ φ/ψ' };
const LOWEST: Record<Rival, number> = { acf: -1.1, amdf: -0.1, eta: -0.45 };
const HIGHEST = 1.18;
const LAG_MS: [number, number] = [0, (PAPERS_GEOMETRY.maxLag + 4) / SAMPLES_PER_MS];
/** demo.css leaves the same room. */
const AXIS_EMS = 2.5;
const NO_PITCH_OPACITY = 0.3;

const inHz = (lag: number | undefined) => (lag ? `${Math.round(hzOfLag(lag))} Hz` : '–');

function axes(look: Look, showsLags: boolean, isTall: boolean): uPlot.Axis[] {
  const em = look.fontSize;
  const both = (ms: number) => (ms > 0 ? `${ms} ms\n${Math.round(1000 / ms)} Hz` : 'lag τ');
  const lags = { incrs: [5, 10], space: 4 * em, gap: 0.2 * em, lineGap: 1.1, stroke: look.color('text') };
  return [
    axis(look, {
      ...lags,
      size: showsLags ? AXIS_EMS * em : 0,
      values: (_, ticks) => (showsLags ? ticks.map(both) : []),
    }),
    axis(look, {
      size: (isTall ? 1.9 : 1.3) * em,
      gap: 0.3 * em,
      splits: (_plot, _index, min) => [-1, 0, 1].filter((tick) => tick >= (isTall ? min : 0)),
      grid: { stroke: look.color('line'), width: 2 },
      values: withUnit(''),
    }),
  ];
}

function drawCurves(plot: uPlot, look: Look, analysis: Analysis, rivals: readonly Rival[], lag?: number): void {
  const { curves, choices, excuse } = analysis;
  const { fontSize: em, lineWidth, color } = look;
  const mark = (rival: Rival, at: number | undefined, radius: number, fill: string) => {
    if (at === undefined) return;
    const height = clamp(curves[rival][Math.round(at)], plot.scales.y.min ?? 0, HIGHEST);
    drawDot(plot, at / SAMPLES_PER_MS, height, color(rival), radius, color(fill), 0.7 * lineWidth);
  };
  if (lag !== undefined) drawRule(plot, lag / SAMPLES_PER_MS, color('pitch'), lineWidth);
  plot.ctx.globalAlpha = excuse ? NO_PITCH_OPACITY : 1;
  for (const id of rivals) {
    const { best } = choices[id];
    if (best) drawRule(plot, best / SAMPLES_PER_MS, color(id), lineWidth / 2, [lineWidth, lineWidth]);
    strokeCurve(plot, color(id), lineWidth, { start: 0, step: 1 / SAMPLES_PER_MS, values: curves[id] });
  }
  plot.ctx.globalAlpha = 1;
  // Overlaid marks may fall on one spot, so the later are the smaller.
  for (const id of rivals) mark(id, choices[id].runnerUp, (rivals.length > 1 ? 0.6 : 0.42) * em, 'surface');
  for (const [i, id] of rivals.entries()) mark(id, choices[id].best, (0.52 - 0.08 * i) * em, id);
}

interface LagPlotProps {
  demo: Demo;
  em: number;
  rivals: readonly Rival[];
  isLast: boolean;
  isAlone: boolean;
}

function LagPlot({ demo, em, rivals, isLast, isAlone }: LagPlotProps) {
  const legend = () => {
    const { choices, excuse } = demo.shown.peek() ?? {};
    const snrDb = demo.snrDb.peek();
    return [
      ...rivals.map((id) => ({ name: `${NAMES[id]}: ${excuse || inHz(choices?.[id].best)}`, color: id })),
      ...(demo.lag.peek() === undefined ? [] : [{ name: 'The copy’s lag', color: 'pitch' }]),
      { name: '● chosen  ○ runner-up' },
      { name: 'Each is scaled to 1' },
      ...(snrDb === undefined ? [] : [{ name: `White noise at ${snrDb} dB SNR` }]),
    ];
  };
  return (
    <MovingPlot
      {...{ demo, legend }}
      label={`${rivals.map((id) => NAMES[id]).join(', ')} against the lag`}
      title={CURVES_TITLE}
      fontSize={em}
      ranges={{ x: LAG_MS, y: [Math.min(...rivals.map((id) => LOWEST[id])), HIGHEST] }}
      layout={(look) => ({ padding: [0.3 * em, 1.6 * em, 0, 0], axes: axes(look, isLast, isAlone) })}
      draw={(plot, look, analysis) => drawCurves(plot, look, analysis, rivals, demo.lag.peek())}
      drag={() => (samples) => demo.setLag(samples)}
    />
  );
}

function Choices({ demo, rivals }: { demo: Demo; rivals: readonly Rival[] }) {
  const { choices, excuse } = demo.described.value ?? {};
  return (
    <div class="demo-choices numeric">
      {rivals.map((id) => (
        <div key={id} style={{ color: `var(--${id})` }} data-testid={`choice-${id}`}>
          <h2>{NAMES[id]}</h2>
          <b data-mark={choices && !excuse ? 'chosen' : undefined}>{excuse || (choices && inHz(choices[id].best))}</b>
          <span data-mark={choices && !excuse ? 'runner-up' : undefined}>
            {choices && !excuse && inHz(choices[id].runnerUp)}
          </span>
        </div>
      ))}
      <p>
        <span data-mark="chosen">chosen</span>
        <span data-mark="runner-up">runner-up</span>
      </p>
    </div>
  );
}

export function LagPlots({ demo, em }: { demo: Demo; em: number }) {
  const layout = demo.layout.value;
  const shown = layout === 'stacked' || layout === 'overlaid' ? RIVALS : [layout];
  const rows = layout === 'stacked' ? RIVALS.map((rival) => [rival]) : [shown];
  return (
    <>
      <Choices demo={demo} rivals={shown} />
      <div class="demo-lags" data-testid="lag-curves">
        {rows.map((rivals, i) => (
          <LagPlot
            key={layout + i}
            {...{ demo, em, rivals }}
            isLast={i === rows.length - 1}
            isAlone={rows.length === 1}
          />
        ))}
      </div>
    </>
  );
}
