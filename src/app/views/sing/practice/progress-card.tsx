import { quantile } from '../../../../contour/statistics.ts';
import { byDay } from '../../../../practice/days.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { DayPlot } from '../day-plot.tsx';
import { RecordActions } from '../record-actions.tsx';
import type { Model } from './models.ts';
import { type Result, resultsCsv, SCORING } from './results.ts';
import { createPracticeState } from './state.ts';

/** A day's best of each is plotted. */
const SERIES = [
  { name: 'Best score', color: 'pitch', shareOf: ({ passage, score }: Result) => (passage ? [] : [score]) },
  {
    name: 'Notes in tune',
    color: 'good',
    shareOf: ({ passage, notes, notesRight }: Result) => (passage || notes < 2 ? [] : [notesRight / notes]),
  },
  { name: 'Best passage', color: 'series-1', shareOf: ({ passage, score }: Result) => (passage ? [score] : []) },
];

/** Older scores were kinder, so they have a line of their own. */
const EARLIER = { name: 'Earlier scoring', color: 'muted', shareOf: ({ score }: Result) => [score] };

const bestOf = (shares: number[]) => (shares.length > 0 ? Math.round(100 * quantile(shares, 1)) : null);

export function ProgressCard({ model }: { model: Model }) {
  const { results } = useStateOf(createPracticeState);
  const all = results.items.value;
  const own = all.filter(({ modelId, part = model.part }) => modelId === model.id && part === model.part);
  const days = byDay(own);
  const series = [...SERIES, EARLIER]
    .map((each) => {
      const belongs = ({ scoring }: Result) => (scoring === SCORING) !== (each === EARLIER);
      const values = days.map(({ items }) => bestOf(items.filter(belongs).flatMap(each.shareOf)));
      return { name: each.name, color: each.color, values };
    })
    .filter(({ values }) => values.some((value) => value !== null));
  const count = `${own.length} ${own.length === 1 ? 'result' : 'results'}`;
  const remove = () =>
    results.remove(
      own.map(({ id }) => id),
      `${count} for “${model.name}”`,
    );
  return (
    <section class="card sing-history" aria-labelledby="practice-progress-heading">
      <div class="card-head">
        <h2 id="practice-progress-heading">Progress</h2>
        <p class="small muted numeric">{own.length > 0 && count}</p>
        {all.length > 0 && (
          <RecordActions
            exported="all results"
            deleted="these results"
            fileName="results.csv"
            csv={() => resultsCsv(all)}
            onDelete={own.length > 0 ? remove : undefined}
          />
        )}
      </div>
      {own.length > 0 ? (
        <DayPlot title="Scores by day" days={days.map(({ day }) => day)} series={series} unit="%" range={[0, 104]} />
      ) : (
        <p class="empty">Sing this once, and your best score of each day appears here.</p>
      )}
    </section>
  );
}
