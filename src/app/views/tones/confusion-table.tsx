import { sum } from '../../../contour/statistics.ts';
import { accuracyOf, type Confusion } from '../../../contour/tones/training.ts';
import { percent } from './verdict.tsx';

/** Laid out as table 1 of Tan and Karnjanadecha. */
export function ConfusionTable({ labels, confusion }: { labels: readonly string[]; confusion: Confusion }) {
  const { right, total } = accuracyOf(confusion);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table
    <section class="tones-confusion" tabIndex={0} aria-label="Confusion matrix">
      <table>
        <caption class="small muted">
          Rows are the tone said, and columns the tone heard by a model that was trained without that example.
        </caption>
        <thead>
          <tr>
            <th scope="col">Said</th>
            {labels.map((label) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
            <th scope="col">Right</th>
          </tr>
        </thead>
        <tbody>
          {confusion.map((row, i) => (
            <tr key={labels[i]}>
              <th scope="row">{labels[i]}</th>
              {row.map((count, j) => (
                <td key={labels[j]} data-right={i === j} style={{ '--share': count / sum(row) }}>
                  {count}
                </td>
              ))}
              <td>{percent(row[i] / sum(row))}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row" colSpan={labels.length + 1}>
              All: {right} of {total}
            </th>
            <td data-testid="accuracy">{percent(right / total)}</td>
          </tr>
        </tfoot>
      </table>
    </section>
  );
}
