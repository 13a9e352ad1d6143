import { decibelsToGain, rootMeanSquare } from '../dsp/units.ts';
import { between, logBetween, normal, pick, type Random } from './random.ts';
import { synthesiseVoice, VOWELS } from './voice.ts';

export const NOISE_KINDS = ['white', 'pink', 'babble'] as const;
export type NoiseKind = (typeof NOISE_KINDS)[number];

const BABBLE_TALKERS = 8;
const LOWEST_PINK_HZ = 10;

/** Noise with an RMS of 1. */
export function synthesiseNoise(kind: NoiseKind, length: number, sampleRate: number, random: Random): Float32Array {
  const noise = { white, pink, babble }[kind](length, random, sampleRate);
  const rms = rootMeanSquare(noise) || 1;
  return noise.map((sample) => sample / rms);
}

/** The SNR is the ratio of mean powers over the whole signal. Shorter noise is repeated. */
export function mixAtSnr(signal: Float32Array, noise: Float32Array, snrDb: number): Float32Array {
  const gain = rootMeanSquare(signal) / (rootMeanSquare(noise) || 1) / decibelsToGain(snrDb);
  const mixed = new Float32Array(signal.length);
  for (let n = 0; n < mixed.length; n++) mixed[n] = signal[n] + gain * noise[n % noise.length];
  return mixed;
}

function white(length: number, random: Random): Float32Array {
  const noise = new Float32Array(length);
  for (let n = 0; n < length; n++) noise[n] = normal(random);
  return noise;
}

/** Poles two octaves apart, each with a zero an octave above, make a staircase of −3 dB an octave. */
function pink(length: number, random: Random, sampleRate: number): Float32Array {
  const noise = white(length, random);
  for (let poleHz = LOWEST_PINK_HZ; poleHz < sampleRate / 2; poleHz *= 4) {
    const pole = Math.exp((-2 * Math.PI * poleHz) / sampleRate);
    let input = 0;
    let output = 0;
    for (let n = 0; n < length; n++) {
      output = noise[n] - pole * pole * input + pole * output;
      input = noise[n];
      noise[n] = output;
    }
  }
  return noise;
}

/** Several synthetic talkers at once, each with syllables, pauses and an intonation of their own. */
function babble(length: number, random: Random, sampleRate: number): Float32Array {
  const noise = new Float32Array(length);
  for (let talker = 0; talker < BABBLE_TALKERS; talker++) {
    const baseHz = logBetween(random, 90, 240);
    const syllablesPerSecond = between(random, 3, 6);
    const offset = random();
    const syllables = Array.from({ length: Math.ceil((length / sampleRate) * syllablesPerSecond) + 2 }, () => ({
      hz: baseHz * 2 ** (0.15 * normal(random)),
      glideOctaves: 0.25 * normal(random),
      formants: pick(random, Object.values(VOWELS)),
      gain: random() < 0.15 ? 0 : between(random, 0.4, 1),
    }));
    const syllableAt = (time: number) => syllables[Math.floor(time * syllablesPerSecond + offset)];
    const progressAt = (time: number) => (time * syllablesPerSecond + offset) % 1;
    const { samples } = synthesiseVoice({
      sampleRate,
      seconds: length / sampleRate,
      pitch: (time) => syllableAt(time).hz * 2 ** (syllableAt(time).glideOctaves * (progressAt(time) - 0.5)),
      vowel: (time) => syllableAt(time).formants,
      jitter: 0.01,
      breathiness: 0.2,
      seed: random() * 2 ** 31,
    });
    for (let n = 0; n < length; n++) {
      const time = n / sampleRate;
      noise[n] += samples[n] * syllableAt(time).gain * Math.sin(Math.PI * progressAt(time));
    }
  }
  return noise;
}
