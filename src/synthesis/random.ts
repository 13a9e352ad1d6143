/** Uniform numbers in (0, 1). */
export type Random = () => number;

/** A counter passed through an integer hash: the same numbers for the same seed on every engine. */
export function seededRandom(seed: number): Random {
  let counter = Math.imul(seed ^ 0x5bd1e995, 0x2c1b3c6d);
  return () => {
    counter = (counter + 0x6a09e667) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x7feb352d);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
    return (((mixed ^ (mixed >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}

export const between = (random: Random, low: number, high: number): number => low + (high - low) * random();

/** Every octave of the range is equally likely. */
export const logBetween = (random: Random, low: number, high: number): number => low * (high / low) ** random();

export const pick = <T>(random: Random, items: readonly T[]): T => items[Math.floor(random() * items.length)];

/** A standard normal number, by the Box–Muller transform. */
export function normal(random: Random): number {
  const radius = Math.sqrt(-2 * Math.log(random()));
  return radius * Math.sin(2 * Math.PI * random());
}
