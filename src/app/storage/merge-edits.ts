// Carries a change over to edits that another tab has changed since it was made, so that both changes hold.
import type { Correction } from '../../contour/corrections.ts';
import { withTiers } from '../../contour/tier-edits.ts';
import type { Reference, StoredTier, TakeEdits } from './take-edits.ts';

/** To undo it, swap the two. */
export interface Change<Value> {
  before: Value;
  after: Value;
}

/** Where both tabs changed the very same thing, a new change is still made, but an undo yields. */
export type OnClash = 'insist' | 'yield';

const partOf = <Value, Part>({ before, after }: Change<Value>, part: (value: Value) => Part): Change<Part> => ({
  before: part(before),
  after: part(after),
});

const checksum = (column: Float64Array) => column.reduce((sum, value, i) => sum + value * (i + 1), 0);

const correctionKey = ({ kind, from, f0, options }: Correction) =>
  JSON.stringify([kind, from, f0.length, checksum(f0), options]);

const referenceKey = (reference?: Reference) =>
  reference && JSON.stringify([reference.name, checksum(reference.time), checksum(reference.f0)]);

export function mergeValue<Value>(
  now: Value,
  { before, after }: Change<Value>,
  onClash: OnClash,
  keyOf: (value: Value) => unknown = JSON.stringify,
): Value {
  if (before === after || keyOf(before) === keyOf(after)) return now;
  return onClash === 'insist' || keyOf(now) === keyOf(before) ? after : now;
}

/** Items that are alike are told apart by their order. */
function byKey<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item> {
  const seen = new Map<string, number>();
  return new Map(
    items.map((item) => {
      const key = keyOf(item);
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return [`${seen.get(key)} ${key}`, item];
    }),
  );
}

/** What the other tab added stays behind the item that it followed. */
function mergeList<Item>(
  list: readonly Item[],
  change: Change<readonly Item[]>,
  onClash: OnClash,
  keyOf: (item: Item) => string,
): readonly Item[] {
  if (change.before === change.after) return list;
  if (list === change.before) return change.after;
  const now = byKey(list, keyOf);
  const { before, after } = partOf(change, (items) => byKey(items, keyOf));
  if (onClash === 'yield' && [...before.keys()].some((key) => !after.has(key) && !now.has(key))) return list;
  const theirs = new Map<string, Item[]>([['', []]]);
  let followed = '';
  for (const [key, item] of now) {
    if (after.has(key)) {
      followed = key;
      theirs.set(key, []);
    } else if (!before.has(key)) theirs.get(followed)?.push(item);
  }
  const ours = [...after].filter(([key]) => now.has(key) || !before.has(key));
  return [...(theirs.get('') ?? []), ...ours.flatMap(([key, item]) => [item, ...(theirs.get(key) ?? [])])];
}

/** A tier that one tab removed stays for as long as it holds the other's labels. */
function mergeTier(
  now: StoredTier | undefined,
  change: Change<StoredTier | undefined>,
  onClash: OnClash,
): StoredTier | undefined {
  const { before, after } = change;
  if (before === after) return now;
  if (now === before) return after;
  const ownLabels = partOf(change, (tier) => tier?.labels ?? []);
  const labels = mergeList(now?.labels ?? [], ownLabels, onClash, JSON.stringify).toSorted((a, b) => a.start - b.start);
  const tier = now ?? after;
  if (!tier || (labels.length === 0 && before && !(now && after))) return undefined;
  if (!before || !after) return { ...tier, labels };
  const fields = Object.keys({ ...before, ...after }) as (keyof StoredTier)[];
  const merged = fields.map((key) => [key, mergeValue(tier[key], { before: before[key], after: after[key] }, onClash)]);
  return { ...tier, ...Object.fromEntries(merged), labels };
}

function mergeTiers(now: TakeEdits['tiers'], change: Change<TakeEdits['tiers']>, onClash: OnClash) {
  if (change.before === change.after) return now;
  if (now === change.before) return change.after;
  const idsOf = (tiers: TakeEdits['tiers']) => tiers.map(({ id }) => id);
  const ordered = mergeList(idsOf(now), partOf(change, idsOf), 'insist', String);
  const tiers = [...new Set([...ordered, ...idsOf(now), ...idsOf(change.after)])].flatMap((id) => {
    const find = (list: TakeEdits['tiers']) => list.find((tier) => tier.id === id);
    return mergeTier(find(now), partOf(change, find), onClash) ?? [];
  });
  // Each tab may have given the same name.
  return withTiers([], tiers);
}

/** Every tier needs its `id`. What has not changed stays the same object, so that nothing is redrawn for it. */
export function mergeEdits(now: TakeEdits, change: Change<TakeEdits>, onClash: OnClash = 'insist'): TakeEdits {
  const part = <Key extends keyof TakeEdits>(key: Key) => partOf(change, (edits) => edits[key]);
  const reference = mergeValue(now.reference, part('reference'), onClash, referenceKey);
  return {
    corrections: mergeList(now.corrections, part('corrections'), onClash, correctionKey),
    tiers: mergeTiers(now.tiers, part('tiers'), onClash),
    ...(reference && { reference }),
  };
}
