// A paper's claims, judged from the tables of one run.
import { formatCell, minus, type ResultTable } from './result-table.ts';

export type Outcome = 'holds' | 'holds in part' | 'ties' | 'fails';

/** One case of a claim. A tie is two equal figures where the claim wants one to be better. */
type Check = boolean | 'tie';

export interface Claim {
  text: string;
  /** Where the paper shows it: "figure 3". */
  source: string;
  /** `checks` are the claim's cases, and `numbers` tells what they compared. */
  test(tables: readonly ResultTable[]): { checks: Check[]; numbers: string };
}

export interface Finding extends Pick<Claim, 'text' | 'source'> {
  outcome: Outcome;
  numbers: string;
}

export interface Verdict {
  outcome: Outcome;
  /** "Of 5 claims, 2 hold, 1 holds in part and 2 fail." */
  summary: string;
  findings: Finding[];
}

/** A value as its table shows it, so that no verdict rests on digits that cannot be seen. */
export interface Cell {
  value: number;
  text: string;
}

export function cellOf(table: ResultTable, row: string, column: string): Cell {
  const index = table.columns.indexOf(column);
  const value = table.rows.find(({ label }) => label === row)?.values[index];
  if (value === undefined) throw new Error(`"${table.title}" has no value for ${row} at ${column}.`);
  const text = formatCell(table, value, index);
  return { value: Number(text), text: minus(text) };
}

export const columnOf = (table: ResultTable, column: string): Cell[] =>
  table.rows.map(({ label }) => cellOf(table, label, column));

/** "0.3247 to 0.3259". */
export function spanOf(cells: readonly Cell[]): string {
  const sorted = cells.toSorted((a, b) => a.value - b.value);
  return [...new Set([sorted[0].text, sorted[sorted.length - 1].text])].join(' to ');
}

export const isLess = (own: number, rival: number): boolean => own < rival;

/** One row against another, in each of some columns. The unit is that of the table's title. */
export function compareRows(
  table: ResultTable,
  [own, rival]: readonly [string, string],
  columns: readonly string[],
  holds: (own: number, rival: number) => boolean,
): ReturnType<Claim['test']> {
  const unit = table.title.endsWith('(Hz)') ? ' Hz' : '%';
  const pairs = columns.map((column) => [cellOf(table, own, column), cellOf(table, rival, column)]);
  const cases = pairs.map(([a, b], i) => `${a.text} against ${b.text}${unit} (${columns[i]})`);
  const checks = pairs.map(([a, b]) => holds(a.value, b.value) || (a.value === b.value && ('tie' as const)));
  return { checks, numbers: `${cases.join(', ')}.` };
}

/** Several comparisons as one claim, each under its name. */
export const together = (parts: Record<string, ReturnType<Claim['test']>>): ReturnType<Claim['test']> => ({
  checks: Object.values(parts).flatMap(({ checks }) => checks),
  numbers: Object.entries(parts)
    .map(([name, { numbers }]) => `${name}: ${numbers}`)
    .join(' '),
});

function outcomeOf(parts: readonly Outcome[]): Outcome {
  if (parts.every((part) => part === parts[0])) return parts[0];
  return parts.some((part) => part === 'holds' || part === 'holds in part') ? 'holds in part' : 'fails';
}

const PLURALS: Record<Outcome, string> = { holds: 'hold', 'holds in part': 'hold in part', ties: 'tie', fails: 'fail' };

/**
 * A claim holds if it does in every case, ties if every case is a tie, and fails if it loses some and holds in none.
 * So does a paper, by its claims.
 */
export function judgeClaims(claims: readonly Claim[], tables: readonly ResultTable[]): Verdict {
  const findings = claims.map(({ text, source, test }) => {
    const { checks, numbers } = test(tables);
    const cases = checks.map((check) => (check === 'tie' ? 'ties' : check ? 'holds' : 'fails'));
    return { text, source, numbers, outcome: outcomeOf(cases) };
  });
  const count = (wanted: string) => findings.filter(({ outcome }) => outcome === wanted).length;
  const counts = Object.entries(PLURALS)
    .filter(([outcome]) => count(outcome) > 0)
    .map(([outcome, plural]) => `${count(outcome)} ${count(outcome) === 1 ? outcome : plural}`);
  return {
    outcome: outcomeOf(findings.map(({ outcome }) => outcome)),
    summary: `Of ${findings.length} claims, ${new Intl.ListFormat('en-GB').format(counts)}.`,
    findings,
  };
}
