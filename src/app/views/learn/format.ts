/** With a true minus sign, never on zero, and a dash for what is not known. */
export function fixed(value: number | undefined, digits: number, unit = ''): string {
  if (value === undefined || !Number.isFinite(value)) return '–';
  return Number(value.toFixed(digits)).toFixed(digits).replace('-', '−') + unit;
}

export const percent = (share: number): string => fixed(100 * share, 1, '%');
