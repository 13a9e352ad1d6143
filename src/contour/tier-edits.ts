// Changes to a tier of labels. Each gives a new tier, or throws a RangeError that says why it cannot.
import { clamp } from '../dsp/units.ts';
import type { Label, Tier } from './measure.ts';

export type Side = 'start' | 'end';

/** A drag leaves an interval at least this long. */
const MIN_DRAGGED_SECONDS = 0.005;

const withLabels = (tier: Tier, labels: Label[]): Tier => ({
  ...tier,
  labels: labels.sort((a, b) => a.start - b.start),
});

const overlap = (a: Label, b: Label): boolean => a.start < b.end && b.start < a.end;

const clash = ({ text }: Label) =>
  new RangeError(`That overlaps “${text}”. Choose a part without a label, or use another tier.`);

/** A label that reaches into its neighbours is shortened to meet them. */
export function addLabel(tier: Tier, label: Label): Tier {
  const added = { ...label };
  for (const other of tier.labels) {
    if (!overlap(added, other)) continue;
    if (other.start <= added.start && other.end < added.end) added.start = other.end;
    else if (other.start > added.start && other.end >= added.end) added.end = other.start;
    else throw clash(other);
  }
  return withLabels(tier, [...tier.labels, added]);
}

export const removeLabel = (tier: Tier, label: Label): Tier =>
  withLabels(
    tier,
    tier.labels.filter((other) => other !== label),
  );

export const renameLabel = (tier: Tier, label: Label, text: string): Tier =>
  withLabels(
    tier,
    tier.labels.map((other) => (other === label ? { ...label, text } : other)),
  );

/** A boundary that two intervals share moves for both, as in Praat. */
export function moveBoundary(tier: Tier, label: Label, side: Side, seconds: number): Tier {
  const facing = side === 'start' ? 'end' : 'start';
  const moved = tier.isPoints ? { ...label, start: seconds, end: seconds } : { ...label, [side]: seconds };
  const labels = tier.labels.map((other) => {
    if (other === label) return moved;
    return !tier.isPoints && other[facing] === label[side] ? { ...other, [facing]: seconds } : other;
  });
  labels.forEach((other, i) => {
    const before = tier.labels[i];
    if (other !== before && !tier.isPoints && !(other.end > other.start))
      throw new RangeError(`“${other.text}” would end before it starts. Choose another time.`);
    // Imported labels may overlap already.
    if (other !== moved && overlap(other, moved) && !overlap(before, label)) throw clash(other);
  });
  return withLabels(tier, labels);
}

/** The time nearest to `seconds` that a boundary can move to: it stops at a neighbour, and leaves each interval a length. */
export function reachableTime(tier: Tier, label: Label, side: Side, seconds: number): number {
  if (tier.isPoints) return seconds;
  // Times are mirrored for a start, so that outwards is always upwards.
  const [sign, facing] = side === 'end' ? ([1, 'start'] as const) : ([-1, 'end'] as const);
  const now = sign * label[side];
  let most = Number.POSITIVE_INFINITY;
  for (const other of tier.labels) {
    const near = sign * other[facing];
    if (other !== label && near >= now)
      most = Math.min(most, near === now ? sign * other[side] - MIN_DRAGGED_SECONDS : near);
  }
  const least = sign * label[facing] + MIN_DRAGGED_SECONDS;
  return least > most ? label[side] : sign * clamp(sign * seconds, least, most);
}

/** An added tier whose name is taken gets a number. */
export function withTiers(present: readonly Tier[], added: readonly Tier[]): Tier[] {
  const tiers = [...present];
  for (const each of added) {
    const name = freeTierName(each.name, tiers);
    tiers.push(name === each.name ? each : { ...each, name });
  }
  return tiers;
}

/** A name that no tier has yet. */
export function freeTierName(wanted: string, tiers: readonly Tier[]): string {
  let name = wanted;
  for (let n = 2; tiers.some((tier) => tier.name === name); n++) name = `${wanted} ${n}`;
  return name;
}
