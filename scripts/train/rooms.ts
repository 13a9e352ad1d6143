// Measured rooms, stretched and damped into many more, and made-up ones.
import { Fft } from '../../src/dsp/fft.ts';
import { Workspace } from '../../src/dsp/kernels/workspace.ts';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { type Clip, POOL_RATE_HZ } from './pool.ts';
import { addScaled, chance, equalise, modulate, normalise } from './signal.ts';

const RESPONSE_SAMPLES = 16384;
/** What arrives in the first 2.5 ms is the direct sound. */
const DIRECT_SAMPLES = 25;
const fft = new Fft(2 * RESPONSE_SAMPLES, new Workspace());

function transform(samples: Float32Array): void {
  fft.real.fill(0).set(samples);
  fft.imag.fill(0);
  fft.transform();
}

/** By overlap and add. */
function convolve(samples: Float32Array, response: Float32Array): Float32Array {
  const { real, imag, outReal, outImag } = fft;
  transform(response);
  const [gainReal, gainImag] = [outReal.slice(), outImag.slice()];
  const out = new Float32Array(samples.length);
  for (let start = 0; start < samples.length; start += RESPONSE_SAMPLES) {
    transform(samples.subarray(start, start + RESPONSE_SAMPLES));
    // The transform of the conjugate is the inverse transform, for a real result.
    for (let bin = 0; bin < fft.size; bin++) {
      real[bin] = outReal[bin] * gainReal[bin] - outImag[bin] * gainImag[bin];
      imag[bin] = -(outReal[bin] * gainImag[bin] + outImag[bin] * gainReal[bin]);
    }
    fft.transform();
    addScaled(out, outReal, 1 / fft.size, start);
  }
  return out;
}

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
  const response = chance(random, 0.65) ? measured(pick(random, rooms), random) : madeUp(random);
  const directDb = chance(random, 0.7) ? between(random, -5, 4) : between(random, 4, 12);
  const direct = response.subarray(0, DIRECT_SAMPLES);
  if (chance(random, 0.4) || !direct.some((sample) => sample !== 0)) direct.fill(0)[0] = 1;
  for (const part of [direct, response.subarray(DIRECT_SAMPLES)]) {
    const gain = (part === direct ? decibelsToGain(directDb) : 1) / Math.sqrt(part.length);
    part.set(normalise(part).map((sample) => gain * sample));
  }
  return convolve(samples, response);
}
