// The results file, and the tables that the docs show of it.
import { readFileSync } from 'node:fs';

export const RESULTS_PATH = 'docs/results.json';
export const TABLES_PAGE = 'docs/accuracy.md';

export interface Scores {
  /** Means over the cells. */
  f1: number;
  octaveErrors: number;
  /** For a peer: the settings that gave it its best mean. */
  settings?: { threshold: number; shiftMs: number; gateDb: number | null };
  /** F1 by group, then by condition. */
  cells: Record<string, Record<string, number>>;
}

export interface Results {
  version: 1;
  /** Of the live weights that were scored. */
  weightsSha256: string;
  /** By set, then by tracker. */
  sets: Record<string, Record<string, Scores>>;
}

export const readResults = (): Results => JSON.parse(readFileSync(RESULTS_PATH, 'utf8'));

export function tableOf(trackers: Record<string, Scores>): string {
  const [firstRow] = Object.values(Object.values(trackers)[0].cells);
  const rows = Object.entries(trackers).flatMap(([name, { f1, octaveErrors, cells }]) =>
    Object.entries(cells).map(([group, row], index) => [
      ...(index === 0 ? [name, f1.toFixed(3), `${(100 * octaveErrors).toFixed(1)}%`] : ['', '', '']),
      group,
      ...Object.values(row).map((value) => value.toFixed(3).replace(/^0/, '')),
    ]),
  );
  const head = ['F1', 'Mean', 'Octave errors', '', ...Object.keys(firstRow)];
  const widths = head.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('');
}

/** The page, with the table that follows each set's marker written anew. */
export const withTables = (page: string, { sets }: Results): string =>
  page.replace(/(<!-- npm run score: (\w+) -->\n\n)(?:\|.*\n)*/g, (_, marker, set) => marker + tableOf(sets[set]));
