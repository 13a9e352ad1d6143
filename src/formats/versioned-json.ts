import type { Tier } from '../contour/measure.ts';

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

/** Whether JSON holds tiers of labels, as both an export and a backup may. */
export function isTiers(value: unknown): value is Tier[] {
  const isSpan = (span: unknown) => isRecord(span) && isNumbers([span.start, span.end]);
  const areLabels = (labels: unknown) =>
    Array.isArray(labels) && labels.every((label) => isSpan(label) && typeof label.text === 'string');
  const isSource = (source: unknown) =>
    source === undefined ||
    (isRecord(source) && isSpan(source.gridSpan) && isSpan(source.span) && areLabels(source.blanks));
  const isTier = (tier: unknown) =>
    isRecord(tier) && typeof tier.name === 'string' && areLabels(tier.labels) && isSource(tier.source);
  return Array.isArray(value) && value.every(isTier);
}

export const damaged = (kind: JsonKind, field: string): Error =>
  new Error(`This is ${kind.noun}, but its "${field}" is missing or damaged. ${kind.remedy}`);

/** The file is sound, but a later release wrote it. */
export class NewerVersionError extends Error {}

/** Refuses anything but this kind of file, in this version or an earlier one. */
function checkVersioned(file: unknown, kind: JsonKind): Record<string, unknown> {
  if (!isRecord(file) || file.format !== kind.format) throw new Error(`This is not ${kind.noun}. ${kind.remedy}`);
  if (typeof file.version !== 'number' || file.version < 1) throw damaged(kind, 'version');
  if (file.version > kind.version) {
    throw new NewerVersionError(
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

const DECIMALS = 4;

const round = (_: string, value: unknown) => (typeof value === 'number' ? Number(value.toFixed(DECIMALS)) : value);

export const roundedJson = (value: unknown): string => JSON.stringify(value, round);

/**
 * One field to a line: easy to look at, without a line for every number. `longFields` follow the others, and are
 * given as pieces of JSON.
 */
export function* writeVersioned(
  kind: JsonKind,
  fields: object,
  longFields: Record<string, Iterable<string>> = {},
): Generator<string> {
  const lines = Object.entries({ format: kind.format, version: kind.version, ...fields })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${roundedJson(value)}`);
  yield `{\n${lines.join(',\n')}`;
  for (const [key, pieces] of Object.entries(longFields)) {
    yield `,\n  "${key}": `;
    yield* pieces;
  }
  yield '\n}\n';
}
