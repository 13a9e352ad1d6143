// Measured rooms, stretched and damped into many more, and made-up ones.
import { makeConvolver } from '../../scripts/convolver.ts';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { type Clip, POOL_RATE_HZ } from './pool.ts';
import { addScaled, chance, equalise, modulate, normalise } from './signal.ts';

const RESPONSE_SAMPLES = 16384;
/** What arrives in the first 2.5 ms is the direct sound. */
const DIRECT_SAMPLES = 25;
const convolve = makeConvolver(RESPONSE_SAMPLES);

function measured(room: Clip, random: Random): Float32Array {
  const playedHz = 500 * Math.round((POOL_RATE_HZ * logBetween(random, 0.7, 1.6)) / 500);
  const response = new Float32Array(RESPONSE_SAMPLES);
  addScaled(response, resampleAll(room.samples, playedHz, RATE_HZ), 1);
  // Most of the measured rooms are halls, and most people sit in smaller ones.
  const dampingDbPerSecond = chance(random, 0.5) ? 0 : logBetween(random, 15, 200);
  modulate(response, (time) => -Math.min(200, dampingDbPerSecond * time));
  return response;
}

function madeUp(random: Random): Float32Array {
  const decaySeconds = logBetween(random, 0.2, 1.6);
  const density = logBetween(random, 0.05, 1);
  const response = new Float32Array(RESPONSE_SAMPLES);
  for (let n = Math.round(between(random, 0.003, 0.02) * RATE_HZ); n < response.length; n++) {
    if (chance(random, density)) response[n] = normal(random);
  }
  modulate(response, (time) => -Math.min(200, (60 * time) / decaySeconds));
  if (chance(random, 0.6)) equalise(response, random, 9);
  return response;
}

/** The sound in a random room, with the direct sound from 5 dB under the echoes to 12 dB above. */
export function reverberate(samples: Float32Array, rooms: Clip[], random: Random): Float32Array {
  const response = rooms.length > 0 && chance(random, 0.65) ? measured(pick(random, rooms), random) : madeUp(random);
  const directDb = chance(random, 0.7) ? between(random, -5, 4) : between(random, 4, 12);
  const direct = response.subarray(0, DIRECT_SAMPLES);
  if (chance(random, 0.4) || !direct.some((sample) => sample !== 0)) direct.fill(0)[0] = 1;
  for (const part of [direct, response.subarray(DIRECT_SAMPLES)]) {
    const gain = (part === direct ? decibelsToGain(directDb) : 1) / Math.sqrt(part.length);
    part.set(normalise(part).map((sample) => gain * sample));
  }
  return convolve(samples, response);
}
