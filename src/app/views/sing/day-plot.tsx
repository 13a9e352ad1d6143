import { useMemo, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { dateOfDay } from '../../../practice/days.ts';
import { Plot, type PlotOptions } from '../../plot/plot.tsx';
import { axis, line, withUnit } from '../../plot/style.ts';
import type { Look } from '../../ui/appearance.ts';

export interface DaySeries {
  name: string;
  /** A colour token. */
  color: string;
  values: (number | null)[];
}

interface DayPlotProps {
  title: string;
  /** Ascending, as `dayOf` counts them. */
  days: number[];
  series: DaySeries[];
  unit: string;
  range?: [number, number];
}

const LEAST_DAYS = 6;
const SPOKEN_DAYS = 7;

export const nameDay = (day: number): string =>
  dateOfDay(day).toLocaleDateString(undefined, { timeZone: 'UTC', day: 'numeric', month: 'short' });

/** A figure or two for each day of practice. */
export function DayPlot({ title, days, series, unit, range }: DayPlotProps) {
  const [pointedAt, setPointedAt] = useState<number | null | undefined>(null);
  const options = (look: Look): PlotOptions => ({
    padding: [look.fontSize, 1.5 * look.fontSize, 0, 0],
    hooks: { setCursor: [({ cursor }) => setPointedAt(cursor.idx)] },
    scales: {
      x: {
        time: false,
        range: ({ data: [all] }) => [
          Math.min(all[0], all[all.length - 1] - LEAST_DAYS) - 0.4,
          all[all.length - 1] + 0.4,
        ],
      },
      y: { range: (_, min, max) => range ?? [0.9 * min, 1.1 * max] },
    },
    axes: [
      axis(look, {
        incrs: [1, 2, 7, 14, 28, 91, 182, 365, 3650],
        space: 4.5 * look.fontSize,
        values: (_, ticks) => ticks.map(nameDay),
      }),
      axis(look, { values: withUnit(unit), space: 2 * look.fontSize, size: 4.5 * look.fontSize }),
    ],
    series: [
      {},
      ...series.map(({ color }) =>
        line(look, color, {
          spanGaps: true,
          points: { show: true, size: 4 * look.lineWidth, fill: look.color(color) },
        }),
      ),
    ],
  });
  const columns = [days, ...series.map(({ values }) => values)];
  const data = useMemo(() => columns as uPlot.AlignedData, [String(columns)]);
  const spoken = days.map((day, i) => {
    const figures = series.flatMap(({ name, values }) => (values[i] === null ? [] : `${name} ${values[i]} ${unit}`));
    return `${nameDay(day)}: ${figures.join(', ')}`;
  });
  return (
    <figure class="sing-days">
      <Plot
        label={`${title}. ${spoken.slice(-SPOKEN_DAYS).join('. ')}`}
        {...{ options, data }}
        legend={() => series}
        deps={[series.map(({ color }) => color).join()]}
      />
      <p class="sing-day small numeric" data-testid="day-figures" aria-hidden="true">
        {spoken[pointedAt ?? -1] ?? spoken.at(-1)}
      </p>
      <figcaption class="small muted">
        {series.map(({ name, color }) => (
          <span key={name} style={{ '--color': `var(--${color})` }}>
            {name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
