export interface ResultTable {
  /** What the values are, with their unit. */
  title: string;
  /** What the columns vary. */
  across: string;
  columns: string[];
  rows: { label: string; values: number[] }[];
  /** Decimals for each column, or for all. */
  digits: number | number[];
  /** How to draw each row as a line, where the columns form a scale. */
  plot?: 'linear' | 'log';
}

export const minus = (text: string): string => text.replace('-', '−');

export function formatCell({ digits }: ResultTable, value: number, column: number): string {
  return Number.isFinite(value) ? value.toFixed(typeof digits === 'number' ? digits : digits[column]) : 'n/a';
}
