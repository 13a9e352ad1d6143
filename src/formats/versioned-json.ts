/** A kind of JSON file of ours. Each begins with its `format` and `version`. */
export interface JsonKind {
  format: string;
  version: number;
  /** For messages, with its article: "a tone model". */
  noun: string;
  /** How to get a good one. */
  remedy: string;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isNumbers = (value: unknown, length?: number): value is number[] =>
  Array.isArray(value) && (length === undefined || value.length === length) && value.every(Number.isFinite);

export const damaged = (kind: JsonKind, field: string): Error =>
  new Error(`This is ${kind.noun}, but its "${field}" is missing or damaged. ${kind.remedy}`);

/** Refuses anything but this kind of file, in this version or an earlier one. */
export function checkVersioned(file: unknown, kind: JsonKind): Record<string, unknown> {
  if (!isRecord(file) || file.format !== kind.format) throw new Error(`This is not ${kind.noun}. ${kind.remedy}`);
  if (typeof file.version !== 'number' || file.version < 1) throw damaged(kind, 'version');
  if (file.version > kind.version) {
    throw new Error(
      `This is ${kind.noun} of version ${file.version}, and this etapitch reads up to version ${kind.version}. ` +
        'Update etapitch to open it.',
    );
  }
  return file;
}

export function parseVersioned(text: string, kind: JsonKind): Record<string, unknown> {
  let file: unknown;
  try {
    // trim() also removes a byte-order mark.
    file = JSON.parse(text.trim());
  } catch {
    throw new Error(`This is not ${kind.noun}: it is not complete JSON. ${kind.remedy}`);
  }
  return checkVersioned(file, kind);
}

/** One field to a line: easy to look at, without a line for every number. */
export function stringifyVersioned(kind: JsonKind, fields: object, digits: number): string {
  const round = (_: string, value: unknown) => (typeof value === 'number' ? Number(value.toFixed(digits)) : value);
  const lines = Object.entries({ format: kind.format, version: kind.version, ...fields })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value, round)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}
