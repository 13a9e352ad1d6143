// "I see a shoe", as the synthetic voice would say it, with the labels of its words.
import type { Label } from '../src/contour/measure.ts';
import { Biquad } from '../src/dsp/biquad.ts';
import { synthesiseNoise } from '../src/synthesis/noise.ts';
import { seededRandom } from '../src/synthesis/random.ts';
import { synthesiseVoice, VOWELS, type Vowel } from '../src/synthesis/voice.ts';

const SAMPLE_RATE = 16_000;
const SECONDS = 1.6;
const FADE_SECONDS = 0.04;
const ROOM_GAIN = 0.0003;

/** Each glides from one vowel to another, and through its pitches in Hz. */
const VOWEL_SPANS: { start: number; end: number; vowels: [Vowel, Vowel]; hz: number[]; gain: number }[] = [
  { start: 0.12, end: 0.36, vowels: ['a', 'i'], hz: [112, 122, 118], gain: 0.8 },
  { start: 0.5, end: 0.86, vowels: ['i', 'o'], hz: [138, 156, 120], gain: 1 },
  { start: 1.02, end: 1.42, vowels: ['u', 'u'], hz: [146, 128, 92], gain: 0.6 },
];

const HISSES = [
  { start: 0.34, end: 0.52, fromHz: 4000, gain: 0.03 },
  { start: 0.84, end: 1.04, fromHz: 2200, gain: 0.035 },
];

export const WORDS: Label[] = [
  { start: 0.12, end: 0.35, text: 'I' },
  { start: 0.35, end: 0.73, text: 'see' },
  { start: 0.73, end: 0.85, text: 'a' },
  { start: 0.85, end: 1.42, text: 'shoe' },
];

const spanAt = (time: number) => VOWEL_SPANS.findLast(({ start }) => time >= start) ?? VOWEL_SPANS[0];

const shareAt = (time: number, { start, end } = spanAt(time)) =>
  Math.min(1, Math.max(0, (time - start) / (end - start)));

/** A parabola through the three pitches. */
function pitch(time: number): number {
  const { start, end, hz } = spanAt(time);
  const x = shareAt(time);
  if (time < start || time >= end) return 0;
  return hz[0] * (1 - x) * (1 - 2 * x) + 4 * hz[1] * x * (1 - x) + hz[2] * x * (2 * x - 1);
}

function vowel(time: number): number[] {
  const [from, to] = spanAt(time).vowels;
  return VOWELS[from].map((hz, i) => hz + shareAt(time) ** 2 * (VOWELS[to][i] - hz));
}

const gainAt = (time: number, { start, end, gain }: { start: number; end: number; gain: number }) =>
  gain * Math.max(0, Math.min(1, (time - start) / FADE_SECONDS, (end - time) / FADE_SECONDS));

export function speakPhrase(): { samples: Float32Array; sampleRate: number } {
  const sampleRate = SAMPLE_RATE;
  const voice = synthesiseVoice({ sampleRate, seconds: SECONDS, pitch, vowel, jitter: 0.004, breathiness: 0.05 });
  const random = seededRandom(1);
  const noise = () => synthesiseNoise('white', voice.samples.length, sampleRate, random);
  const room = noise();
  const samples = voice.samples.map(
    (sample, n) => sample * gainAt(n / sampleRate, spanAt(n / sampleRate)) + ROOM_GAIN * room[n],
  );
  for (const hiss of HISSES) {
    const sound = noise();
    for (const _pass of [1, 2, 3]) new Biquad('high-pass', hiss.fromHz, sampleRate).process(sound);
    for (let n = 0; n < samples.length; n++) samples[n] += gainAt(n / sampleRate, hiss) * sound[n];
  }
  return { samples, sampleRate };
}
