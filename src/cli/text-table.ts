/** The first column is set to the left and the others to the right, or also to the left where `isText` says so. */
export function textTable(
  rows: readonly (readonly string[])[],
  isText = (column: number): boolean => column === 0,
): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
