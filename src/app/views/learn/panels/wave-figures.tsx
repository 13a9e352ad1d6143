// The frame under its shifted copy, and the two things that are summed over them.
import { computed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import type uPlot from 'uplot';
import type { Page } from '../../../page.ts';
import type { PlotOptions } from '../../../plot/plot.tsx';
import { line } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { curveOf } from '../model/tracks.ts';
import { type Drag, Figure } from '../plots/figure.tsx';
import { drawBand, drawLabel, steadyEdge, timeAndValueAxes, tint } from '../plots/marks.ts';
import { Key } from '../plots/pitch-figure.tsx';
import { createLearn } from '../state.ts';

const TIME = { name: 'time (ms)' };
const SLIDE_COLUMNS = [TIME, { name: 'x(n)', color: 'text' }, { name: 'x(n + τ)', color: 'accent' }];

function createWaves(page: Page) {
  const { shown, lag, lagStepMs, setLagMs } = page.stateOf(createLearn);

  const waves = computed(() => {
    const frame = [...(shown.value ? curveOf(shown.value, 'frame').values : [])];
    const [shift, stepMs] = [lag.value, lagStepMs.value];
    return {
      timesMs: frame.map((_, n) => n * stepMs),
      frame,
      /** Past the frame's end there is no copy, and the sums take it as 0. */
      copy: frame.map((_, n) => frame[n + shift] ?? null),
      peak: frame.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0),
    };
  });

  /** x(n + τ) lies τ earlier than x(n), so the copy follows the pointer as τ grows to the left. */
  const dragCopy: Drag = (startMs) => {
    const startLagMs = lag.peek() * lagStepMs.peek();
    return (ms) => setLagMs(startLagMs + startMs - ms);
  };

  function waveOptions(look: Look, range: (peak: number) => [number, number], series: uPlot.Series[]): PlotOptions {
    const shadeOverhang = (plot: uPlot) => {
      const endMs = waves.peek().timesMs.at(-1) ?? 0;
      drawBand(plot, endMs - lag.peek() * lagStepMs.peek(), endMs, tint(look, 'target', 0.13));
    };
    return {
      padding: [look.fontSize / 2, look.fontSize, 0, 0],
      scales: { x: { time: false }, y: { range: () => range(waves.peek().peak) } },
      axes: timeAndValueAxes(look),
      series: [{}, ...series],
      hooks: { drawAxes: [shadeOverhang] },
    };
  }
  const slideData = (): uPlot.AlignedData => [waves.value.timesMs, waves.value.frame, waves.value.copy];

  function slideOptions(look: Look): PlotOptions {
    const options = waveOptions(look, (peak) => [-steadyEdge(peak), steadyEdge(peak)], [
      line(look, 'text', { width: 0.75 * look.lineWidth }),
      line(look, 'accent', { fill: tint(look, 'accent', 0.12) }),
    ]);
    const labelShift = (plot: uPlot) => {
      const lagMs = lag.peek() * lagStepMs.peek();
      const endMs = waves.peek().timesMs.at(-1) ?? 0;
      if (lagMs > endMs / 12) drawLabel(plot, look, '← τ', endMs - lagMs / 2, 0.9, 'accent');
    };
    return { ...options, hooks: { ...options.hooks, draw: [labelShift] } };
  }

  function term(id: 'acf' | 'amdf', name: string, of: (sample: number, copy: number) => number) {
    const range = (peak: number): [number, number] =>
      id === 'acf' ? [-0.75 * steadyEdge(peak * peak), steadyEdge(peak * peak)] : [0, 1.8 * steadyEdge(peak)];
    return {
      columns: [TIME, { name, color: id }],
      data: (): uPlot.AlignedData => {
        const { timesMs, frame, copy } = waves.value;
        return [timesMs, frame.map((sample, n) => of(sample, copy[n] ?? 0))];
      },
      options: (look: Look) =>
        waveOptions(look, range, [line(look, id, { width: look.lineWidth / 2, fill: tint(look, id, 0.35) })]),
    };
  }

  const terms = {
    acf: { title: 'The product', ...term('acf', 'x(n) x(n + τ)', (sample, copy) => sample * copy) },
    amdf: { title: 'The difference', ...term('amdf', '|x(n) − x(n + τ)|', (sample, copy) => Math.abs(sample - copy)) },
  };

  return { dragCopy, slideData, slideOptions, terms };
}

export function SlideFigure() {
  const { slideData, slideOptions, dragCopy } = useStateOf(createWaves);
  const caption = (
    <>
      <Key color="text">
        The frame <i>x</i>(<i>n</i>)
      </Key>
      <Key color="accent">
        Its copy <i>x</i>(<i>n</i> + τ) <span class="learn-hint">drag it</span>
      </Key>
    </>
  );
  return (
    <Figure
      title="The frame and its shifted copy"
      caption={caption}
      columns={SLIDE_COLUMNS}
      data={slideData}
      options={slideOptions}
      drag={dragCopy}
      class="learn-slide learn-shares-axis"
      testId="slide"
    />
  );
}

/** The shaded area's mean is the function's value at this lag. */
export function TermFigure({ id, children }: { id: 'acf' | 'amdf'; children: ComponentChildren }) {
  const { terms, dragCopy } = useStateOf(createWaves);
  return (
    <Figure
      {...terms[id]}
      caption={children}
      drag={dragCopy}
      class={`learn-term ${id === 'acf' ? 'learn-shares-axis' : ''}`}
    />
  );
}
