// Filters and other tools for the training data. Everything is at the network's own rate.
import { Biquad } from '../../src/dsp/biquad.ts';
import { decibelsToGain, rootMeanSquare } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, type Random } from '../../src/synthesis/random.ts';

export const chance = (random: Random, probability: number): boolean => random() < probability;

/** One of the keys, each as often as its share says. */
export function drawKey<Key extends string>(random: Random, shares: Record<Key, number>): Key {
  const entries = Object.entries(shares) as [Key, number][];
  let remaining = random() * entries.reduce((sum, [, share]) => sum + share, 0);
  for (const [key, share] of entries) {
    remaining -= share;
    if (remaining < 0) return key;
  }
  return entries[0][0];
}

export function addScaled(target: Float32Array, source: Float32Array, gain: number, start = 0): void {
  const count = Math.min(source.length, target.length - start);
  for (let n = 0; n < count; n++) target[start + n] += gain * source[n];
}

export function normalise(samples: Float32Array): Float32Array {
  const gain = 1 / (rootMeanSquare(samples) || 1);
  for (let n = 0; n < samples.length; n++) samples[n] *= gain;
  return samples;
}

export function whiteNoise(length: number, random: Random): Float32Array {
  const noise = new Float32Array(length);
  for (let n = 0; n < length; n++) noise[n] = 2 * (random() + random() + random() - 1.5);
  return noise;
}

/** `length` samples from a random point on, wrapping around. */
export function excerpt(source: Float32Array, length: number, random: Random): Float32Array {
  const out = new Float32Array(length);
  let from = Math.floor(random() * source.length);
  for (let written = 0; written < length; from = 0) {
    const part = source.subarray(from, from + length - written);
    out.set(part, written);
    written += part.length;
  }
  return out;
}

/** A smooth random curve of about unit deviation, which turns `rateHz` times a second. */
export function wander(random: Random, seconds: number, rateHz: number): (time: number) => number {
  const knots = Array.from({ length: Math.ceil(seconds * rateHz) + 3 }, () => normal(random));
  return (time) => {
    const knot = Math.floor(time * rateHz);
    const along = time * rateHz - knot;
    return knots[knot] + (knots[knot + 1] - knots[knot]) * along * along * (3 - 2 * along);
  };
}

/** Applies a gain in dB that changes slowly enough to be looked up every millisecond. */
export function modulate(samples: Float32Array, decibelsAt: (time: number) => number): void {
  let gain = 1;
  for (let n = 0; n < samples.length; n++) {
    if (n % 10 === 0) gain = decibelsToGain(decibelsAt(n / RATE_HZ));
    samples[n] *= gain;
  }
}

/** A Butterworth filter of order 2 × `sections`, in place. */
export function butterworth(samples: Float32Array, kind: 'low-pass' | 'high-pass', hz: number, sections: number): void {
  for (let section = 0; section < sections; section++) {
    const q = 0.5 / Math.cos((Math.PI * (2 * section + 1)) / (4 * sections));
    new Biquad(kind, hz, RATE_HZ, q).process(samples);
  }
}

/** A first-order shelf, in place: what lies above `hz` changes by `decibels` against what lies below. */
export function shelve(samples: Float32Array, hz: number, decibels: number): void {
  const rate = 1 - Math.exp((-2 * Math.PI * hz) / RATE_HZ);
  const gain = decibelsToGain(decibels);
  let low = 0;
  for (let n = 0; n < samples.length; n++) {
    low += rate * (samples[n] - low);
    samples[n] = low + gain * (samples[n] - low);
  }
}

/** A random microphone: a tilt and a resonance or two, in place. */
export function equalise(samples: Float32Array, random: Random, depthDb: number): void {
  shelve(samples, logBetween(random, 100, 2500), between(random, -depthDb, depthDb));
  for (let count = Math.floor(3 * random()); count > 0; count--) {
    const resonance = samples.slice();
    const q = logBetween(random, 1, 4);
    new Biquad(chance(random, 0.5) ? 'low-pass' : 'high-pass', logBetween(random, 120, 3500), RATE_HZ, q).process(
      resonance,
    );
    addScaled(samples, resonance, (decibelsToGain(between(random, 0, depthDb)) - 1) / q);
  }
}

/** Cuts the bass, and often the treble, as a telephone or a small microphone does. In place. */
export function limitBand(samples: Float32Array, random: Random): void {
  const lowHz = chance(random, 0.6) ? between(random, 240, 380) : logBetween(random, 100, 550);
  const sections = 1 + Math.floor(5 * random());
  butterworth(samples, 'high-pass', lowHz, sections);
  // Running it backwards too makes the edge steeper and takes its delay out.
  if (sections > 2 || chance(random, 0.5)) {
    butterworth(samples.reverse(), 'high-pass', lowHz, sections);
    samples.reverse();
  }
  if (chance(random, 0.6)) butterworth(samples, 'low-pass', between(random, 2000, 3800), 3);
}

type Span = readonly [low: number, high: number];

/** In place: the level wanders, at a rate and to a depth that are drawn from these spans. */
export function swell(samples: Float32Array, random: Random, ratesHz: Span, depthsDb: Span): void {
  const level = wander(random, samples.length / RATE_HZ, logBetween(random, ...ratesHz));
  const depthDb = between(random, ...depthsDb);
  modulate(samples, (time) => depthDb * level(time));
}
