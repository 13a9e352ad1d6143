// A source–filter voice whose true F0 and pitch marks are known.
import { normal, seededRandom } from './random.ts';
import { type Pitch, pitchAt } from './tone.ts';

/** The first four formants of an adult man, in Hz. */
export const VOWELS = {
  a: [730, 1090, 2440, 3400],
  e: [530, 1840, 2480, 3500],
  i: [270, 2290, 3010, 3600],
  o: [570, 840, 2410, 3300],
  u: [300, 870, 2240, 3300],
} as const;

export type Vowel = keyof typeof VOWELS;

const BANDWIDTHS_HZ = [80, 100, 140, 200];
const HIGHEST_HARMONIC_HZ = 5000;
/** The source is flat below this and falls 6 dB an octave above: the glottal pulse and the lips together. */
const SOURCE_CORNER_HZ = 150;
const FADE_SECONDS = 0.004;
const PEAK_AMPLITUDE = 0.5;

export interface VoiceOptions {
  sampleRate: number;
  seconds: number;
  pitch: Pitch;
  /** A named vowel, or four formants in Hz for each instant. The default is `a`. */
  vowel?: Vowel | ((timeSeconds: number) => readonly number[]);
  /** The standard deviation of each period's length and amplitude, as fractions: 0.01 is 1%. */
  jitter?: number;
  shimmer?: number;
  /** Breath noise at the glottis against the pulses, as a ratio of amplitudes. */
  breathiness?: number;
  seed?: number;
}

export interface Voice {
  samples: Float32Array;
  /** The instant of each glottal pulse. */
  marksSeconds: number[];
}

export function synthesiseVoice(options: VoiceOptions): Voice {
  const { sampleRate, vowel = 'a' } = options;
  const voice = glottalSource(options);
  const formantsAt = typeof vowel === 'function' ? vowel : () => VOWELS[vowel];
  BANDWIDTHS_HZ.forEach((bandwidthHz, index) => {
    resonate(voice.samples, sampleRate, (time) => formantsAt(time)[index], bandwidthHz);
  });
  const peak = voice.samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  for (let n = 0; peak > 0 && n < voice.samples.length; n++) voice.samples[n] *= PEAK_AMPLITUDE / peak;
  return voice;
}

/** Band-limited pulses, negative as at a glottal closure, summed from harmonics so that no period is rounded. */
function glottalSource(options: VoiceOptions): Voice {
  const { sampleRate, seconds, pitch, jitter = 0, shimmer = 0, breathiness = 0, seed = 1 } = options;
  const random = seededRandom(seed);
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  const marksSeconds: number[] = [];
  const topHz = Math.min(HIGHEST_HARMONIC_HZ, 0.48 * sampleRate);
  const leak = Math.exp((-2 * Math.PI * SOURCE_CORNER_HZ) / sampleRate);
  const fadeStep = 1 / (FADE_SECONDS * sampleRate);
  let cycles = 0.5;
  let speed = 1;
  let strength = 1;
  let fade = 0;
  let hz = 0;
  let tilted = 0;
  for (let n = 0; n < samples.length; n++) {
    const wantedHz = pitchAt(pitch, (n + 0.5) / sampleRate);
    if (wantedHz > 0) hz = wantedHz;
    fade = wantedHz > 0 ? Math.min(1, fade + fadeStep) : Math.max(0, fade - fadeStep);
    let excitation = 0;
    if (fade > 0) {
      const harmonics = topHz / hz;
      const breath = breathiness * (random() - 0.5) * Math.sqrt((6 * sampleRate) / (2 * hz));
      excitation = fade * (breath - strength * pulse(2 * Math.PI * cycles, harmonics));
      const step = (speed * hz) / sampleRate;
      if (cycles < 0.5 && cycles + step >= 0.5) strength = Math.max(0.1, 1 + shimmer * normal(random));
      cycles += step;
      if (cycles >= 1) {
        cycles -= 1;
        if (wantedHz > 0) marksSeconds.push((n + 1 - cycles / step) / sampleRate);
        speed = 1 / Math.max(0.5, 1 + jitter * normal(random));
      }
    }
    tilted = leak * tilted + excitation;
    samples[n] = tilted;
  }
  return { samples, marksSeconds };
}

/** Σ cos(h·phase) in closed form. The last harmonic fades with the fraction of `harmonics`, so glides do not click. */
function pulse(phase: number, harmonics: number): number {
  const whole = Math.floor(harmonics) - 1;
  const halfSine = Math.sin(phase / 2);
  const sum = Math.abs(halfSine) < 1e-9 ? whole : Math.sin((whole + 0.5) * phase) / (2 * halfSine) - 0.5;
  return sum + (harmonics % 1) * Math.cos((whole + 1) * phase);
}

/** One formant, in place: a two-pole resonator with unit gain at DC, retuned every millisecond. */
function resonate(
  samples: Float32Array,
  sampleRate: number,
  hzAt: (time: number) => number,
  bandwidthHz: number,
): void {
  const radius = Math.exp((-Math.PI * bandwidthHz) / sampleRate);
  const retuneSamples = Math.round(sampleRate / 1000);
  let feedback = 0;
  let last = 0;
  let beforeLast = 0;
  for (let n = 0; n < samples.length; n++) {
    if (n % retuneSamples === 0) {
      feedback = 2 * radius * Math.cos(2 * Math.PI * Math.min(0.45, hzAt(n / sampleRate) / sampleRate));
    }
    const y = (1 - feedback + radius * radius) * samples[n] + feedback * last - radius * radius * beforeLast;
    beforeLast = last;
    last = y;
    samples[n] = y;
  }
}
