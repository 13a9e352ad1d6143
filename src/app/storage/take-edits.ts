// What the user has added to a take since it was analysed. New in version 2: a take of version 1 has none.
import { CORRECTION_KINDS, type Correction } from '../../contour/corrections.ts';
import type { Tier } from '../../contour/measure.ts';
import { isNumbers, isRecord, isTiers } from '../../formats/versioned-json.ts';

export interface Reference {
  name: string;
  time: Float64Array;
  f0: Float64Array;
}

/** The `id` follows a tier through a change of name. It is given when the take's edits are next changed. */
export type StoredTier = Tier & { id?: string };

export interface TakeEdits {
  corrections: readonly Correction[];
  tiers: readonly StoredTier[];
  reference?: Reference;
}

export const NO_EDITS: TakeEdits = { corrections: [], tiers: [] };

/** By default, every tab gives a stored tier the same one. */
export function withTierIds<Edits extends TakeEdits>(
  edits: Edits,
  idOf = ({ name }: Tier, index: number) => `${index} ${name}`,
): Edits {
  if (edits.tiers.every(({ id }) => id)) return edits;
  return { ...edits, tiers: edits.tiers.map((tier, index) => (tier.id ? tier : { ...tier, id: idOf(tier, index) })) };
}

export const editsToJson = ({ corrections, tiers, reference }: TakeEdits) => ({
  corrections: corrections.map((each) => ({ ...each, f0: [...each.f0], confidence: [...each.confidence] })),
  tiers,
  reference: reference && { ...reference, time: [...reference.time], f0: [...reference.f0] },
});

function readCorrection(json: unknown, frameCount: number): Correction | undefined {
  if (!isRecord(json)) return undefined;
  const { from, f0, confidence, options } = json;
  const kind = CORRECTION_KINDS.find((known) => known === json.kind);
  if (!kind || !isNumbers(f0) || !isNumbers(confidence, f0.length) || f0.some((hz) => hz < 0)) return undefined;
  if (typeof from !== 'number' || !Number.isInteger(from) || from < 0 || from + f0.length > frameCount)
    return undefined;
  const columns = { f0: Float64Array.from(f0), confidence: Float64Array.from(confidence) };
  return { kind, from, ...columns, ...(isRecord(options) && { options }) };
}

/** Undefined if they are damaged, or do not fit a take of so many frames. */
export function editsFromJson(json: unknown, frameCount: number): TakeEdits | undefined {
  if (!isRecord(json) || !Array.isArray(json.corrections) || !isTiers(json.tiers)) return undefined;
  const corrections = json.corrections.flatMap((each) => readCorrection(each, frameCount) ?? []);
  if (corrections.length < json.corrections.length) return undefined;
  const edits = { corrections, tiers: json.tiers };
  if (json.reference === undefined) return edits;
  const { name, time, f0 } = isRecord(json.reference) ? json.reference : ({} as Record<string, unknown>);
  if (typeof name !== 'string' || !isNumbers(time) || !isNumbers(f0, time.length)) return undefined;
  return { ...edits, reference: { name, time: Float64Array.from(time), f0: Float64Array.from(f0) } };
}
