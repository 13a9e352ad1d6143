// Plucked and struck strings: stiff, decaying, and with a body that radiates the lowest partials poorly.
import { clamp, decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, type Random } from '../../src/synthesis/random.ts';
import type { Source } from './recorded.ts';
import { addScaled, butterworth, chance, equalise, modulate, normalise, whiteNoise } from './signal.ts';

const MAX_PARTIALS = 50;

function addDecayingPartial(
  note: Float32Array,
  hz: number,
  level: number,
  decibelsPerSecond: number,
  random: Random,
): void {
  const radius = decibelsToGain(-decibelsPerSecond / RATE_HZ);
  const [turnCos, turnSin] = [Math.cos, Math.sin].map((part) => radius * part((2 * Math.PI * hz) / RATE_HZ));
  const phase = 2 * Math.PI * random();
  const audibleSamples = Math.min(note.length, (120 / decibelsPerSecond) * RATE_HZ);
  for (let n = 0, cos = level * Math.cos(phase), sin = level * Math.sin(phase); n < audibleSamples; n++) {
    note[n] += sin;
    const nextCos = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = nextCos;
  }
}

function strike(hz: number, seconds: number, random: Random): Float32Array {
  const note = new Float32Array(Math.round(seconds * RATE_HZ));
  const stiffness = logBetween(random, 2e-5, hz > 300 ? 8e-3 : 4e-4);
  const struckAt = between(random, 0.07, 0.3);
  const slope = between(random, 0.2, hz > 300 ? 4 : 2);
  const bodyHz = hz < 200 && chance(random, 0.6) ? hz * between(random, 1.2, 3.5) : 1;
  const decay = logBetween(random, 2, 45 / seconds);
  const detuning = chance(random, 0.5) ? logBetween(random, 3e-4, 3e-3) : 0;
  for (let partial = 1; partial <= MAX_PARTIALS; partial++) {
    const partialHz = hz * partial * Math.sqrt(1 + stiffness * (partial ** 2 - 1));
    if (partialHz > 0.45 * RATE_HZ) break;
    const radiated = 1 / Math.hypot(1, (bodyHz / partialHz) ** 3);
    const level =
      Math.sin(Math.PI * partial * struckAt) * partial ** -slope * radiated * decibelsToGain(4 * normal(random));
    const partialDecay = decay * (0.7 + 0.3 * partial ** 0.7) * logBetween(random, 0.7, 1.4);
    addDecayingPartial(note, partialHz, level, partialDecay, random);
    if (detuning) addDecayingPartial(note, partialHz * (1 + detuning), 0.6 * level, 0.7 * partialDecay, random);
  }
  const thump = whiteNoise(note.length, random);
  butterworth(thump, 'low-pass', logBetween(random, 30, 400), 1);
  equalise(thump, random, 15);
  const thumpDecay = Math.max(decay, logBetween(random, 20, 200));
  modulate(thump, (time) => -Math.min(150, thumpDecay * time));
  addScaled(normalise(note), normalise(thump), decibelsToGain(between(random, -35, hz > 300 ? 3 : -12)));
  modulate(note, (time) => -4000 * Math.max(0, time - seconds + 0.01));
  return note;
}

export function generatedString(length: number, random: Random): Source {
  const samples = new Float32Array(length);
  const notes: { startSeconds: number; endSeconds: number; hz: number }[] = [];
  let hz = chance(random, 0.4) ? logBetween(random, 52, 130) : logBetween(random, 52, 1100);
  for (let time = chance(random, 0.6) ? 0 : random(); time < length / RATE_HZ; ) {
    const seconds = logBetween(random, 0.3, 3);
    addScaled(samples, strike(hz, seconds, random), decibelsToGain(3 * normal(random)), Math.round(time * RATE_HZ));
    notes.push({ startSeconds: time, endSeconds: time + seconds, hz });
    time += seconds + (chance(random, 0.6) ? 0 : logBetween(random, 0.05, 0.6));
    hz = clamp(hz * 2 ** (0.4 * normal(random)), between(random, 51, 60), between(random, 950, 1100));
  }
  return {
    samples: normalise(samples),
    pitchAt: (time) => notes.find((note) => time >= note.startSeconds && time < note.endSeconds)?.hz ?? 0,
  };
}
