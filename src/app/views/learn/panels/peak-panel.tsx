import { computed } from '@preact/signals';
import type uPlot from 'uplot';
import { INTERPOLATIONS, type Interpolation } from '../../../../dsp/interpolation.ts';
import type { Page } from '../../../page.ts';
import type { PlotOptions } from '../../../plot/plot.tsx';
import { axis, drawRule, line } from '../../../plot/style.ts';
import type { Look } from '../../../ui/appearance.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { Control } from '../control.tsx';
import { fixed } from '../format.ts';
import { rmsErrorsCents, ZOOM_REACH, zoomOnPeak } from '../model/peak-zoom.ts';
import { Figure } from '../plots/figure.tsx';
import { dots, drawLabel, drawPointer } from '../plots/marks.ts';
import { Key } from '../plots/pitch-figure.tsx';
import { createLearn } from '../state.ts';
import { Table } from './table.tsx';

const POINTS_PER_SAMPLE = 40;
const KINDS: Record<Interpolation, { name: string; color: string }> = {
  none: { name: 'Nearest sample', color: 'acf' },
  lagrange: { name: 'Lagrange parabola', color: 'series-1' },
  keys: { name: 'Keys curve', color: 'series-2' },
};
const DRAWN = ['lagrange', 'keys', 'none'] as const;
const COLUMNS = [{ name: 'lag (samples)' }, ...DRAWN.map((kind) => KINDS[kind])];

function createPeakZoom(page: Page) {
  const { shown, lab } = page.stateOf(createLearn);

  const zoom = computed(() => shown.value && zoomOnPeak(shown.value, lab));

  /** The peak and `reach` samples on each side, or just the stretch in which the estimates fall. */
  function zoomFigure(isClose: boolean) {
    const trueLag = () => 1 / ((shown.value?.referenceHz ?? 0) * (zoom.value?.stepSeconds ?? 1));
    const data = (): uPlot.AlignedData => {
      if (!zoom.value) return [[], [], [], []];
      const { lag, heightAt, estimates } = zoom.value;
      const [first, span] = isClose
        ? [estimates.lagrange.lag < lag ? lag - 0.8 : lag - 0.2, 1]
        : [lag - ZOOM_REACH, 2 * ZOOM_REACH];
      const lags = Array.from(
        { length: span * POINTS_PER_SAMPLE + 1 },
        (_, i) => Math.round(first * POINTS_PER_SAMPLE + i) / POINTS_PER_SAMPLE,
      );
      const heights = (kind: Interpolation) =>
        lags.map((at) => (kind !== 'none' || at % 1 === 0 ? heightAt[kind](at) : null));
      return [lags, ...DRAWN.map(heights)];
    };
    const drawEstimates = (plot: uPlot, look: Look) => {
      drawRule(plot, trueLag(), look.color('target'), look.lineWidth / 2);
      drawLabel(plot, look, 'T₀', trueLag(), -0.7, 'text');
      for (const kind of isClose && zoom.value ? DRAWN.slice(0, 2) : []) {
        const lag = zoom.value?.estimates[kind].lag ?? 0;
        drawPointer(plot, look, lag, zoom.value?.heightAt[kind](lag) ?? 0, KINDS[kind].color, kind === 'lagrange');
      }
    };
    const options = (look: Look): PlotOptions => ({
      padding: [1.5 * look.fontSize, look.fontSize, 0, 0],
      scales: {
        x: { time: false, range: (_plot, min, max) => [(min ?? 0) - 0.03, (max ?? 1) + 0.03] },
        y: { range: (_plot, min, max) => (max > min ? [min, max + (max - min) / 6] : [0, 1]) },
      },
      axes: [
        axis(look, { label: 'lag τ (samples)', space: 4 * look.fontSize, ...(!isClose && { incrs: [1, 2] }) }),
        axis(look, { size: 4 * look.fontSize }),
      ],
      series: [{}, line(look, KINDS.lagrange.color), line(look, KINDS.keys.color), dots(look, KINDS.none.color, 5.5)],
      hooks: { draw: [(plot) => drawEstimates(plot, look)] },
    });
    return { columns: COLUMNS, data, options, class: 'learn-tall' };
  }

  const wide = zoomFigure(false);
  const close = zoomFigure(true);

  return { zoom, wide, close };
}

function ErrorTable() {
  const { isTruth, frames, lab } = useStateOf(createLearn);
  const { zoom } = useStateOf(createPeakZoom);
  const overall = isTruth.value ? rmsErrorsCents(frames.value, lab) : undefined;
  const rows = INTERPOLATIONS.map((kind) => {
    const cell = (text: (estimate?: { lag: number; hz: number; cents: number }) => string) =>
      computed(() => text(zoom.value?.estimates[kind]));
    return [
      <Key key={kind} color={KINDS[kind].color}>
        {KINDS[kind].name}
      </Key>,
      cell((estimate) => fixed(estimate?.cents, 2)),
      cell((estimate) => fixed(estimate?.hz, 2)),
      cell((estimate) => fixed(estimate?.lag, 3)),
      ...(overall ? [fixed(overall[kind], 2)] : []),
    ];
  });
  const head = ['Peak by', `${overall ? 'Error' : 'From reference'} (cents)`, 'Pitch (Hz)', 'Lag (samples)'];
  return <Table label="Interpolation errors" head={overall ? [...head, 'All frames (RMS cents)'] : head} rows={rows} />;
}

export function PeakFigures() {
  const { wide, close } = useStateOf(createPeakZoom);
  return (
    <>
      <Figure title="The ACF’s peak at the period" {...wide} />
      <Figure title="Its very top" {...close} />
    </>
  );
}

/** The table's first column, as a legend. */
export function ErrorKeys() {
  const { zoom } = useStateOf(createPeakZoom);
  return (
    <p class="learn-legend">
      {INTERPOLATIONS.map((kind) => (
        <Key key={kind} color={KINDS[kind].color}>
          {KINDS[kind].name}{' '}
          <span class="numeric" data-testid={`cents-${kind}`}>
            {fixed(zoom.value?.estimates[kind].cents, 2)} cents
          </span>
        </Key>
      ))}
    </p>
  );
}

export function PeakPanel() {
  return (
    <div class="stack">
      <div class="learn-pair">
        <PeakFigures />
      </div>
      <div class="learn-pair">
        <Control name="alpha" />
        <Control name="keepTaper" />
      </div>
      <ErrorTable />
      <p class="small muted learn-optional">
        A cent is a hundredth of a semitone. The window’s taper pulls the peak towards shorter lags, so φ is first
        divided by the window’s own ACF. Vibrato and noise cause errors that no interpolation removes.
      </p>
    </div>
  );
}
