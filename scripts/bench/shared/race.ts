// The comparison with pitchy. It touches neither Node nor the page, so the same code runs in both.
import { PitchDetector } from 'pitchy';
import { mixAtSnr, synthesiseNoise } from '../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { withVibrato } from '../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import type { PitchTrackerOptions } from '../../../src/tracker/options.ts';
import { PitchTracker } from '../../../src/tracker/pitch-tracker.ts';

export const SAMPLE_RATE = 48_000;
export const BLOCK_SAMPLES = 128;
export const AUDIO_SECONDS = 10;
export const PITCHY_SAMPLES = 2048;
const HOP_SAMPLES = SAMPLE_RATE / 100;
const WARM_UP_ROUNDS = 2;
const ROUNDS = 9;

export type Entrant = Omit<PitchTrackerOptions, 'sampleRate' | 'onFrame'>;

/** A sung scale with rests, in pink noise at 20 dB. */
export function benchmarkAudio(): Float32Array {
  const melody = (time: number) => (time % 1 < 0.85 ? 130 * 2 ** (Math.floor(time) / 6) : 0);
  const { samples } = synthesiseVoice({
    sampleRate: SAMPLE_RATE,
    seconds: AUDIO_SECONDS,
    pitch: withVibrato(melody, 5.5, 40),
    jitter: 0.004,
  });
  return mixAtSnr(samples, synthesiseNoise('pink', samples.length, SAMPLE_RATE, seededRandom(1)), 20);
}

export function cut(samples: Float32Array, length: number, step = length): Float32Array[] {
  const count = Math.floor((samples.length - length) / step) + 1;
  return Array.from({ length: count }, (_, index) => samples.subarray(index * step, index * step + length));
}

export const createTracker = (entrant: Entrant): PitchTracker =>
  new PitchTracker({ ...entrant, sampleRate: SAMPLE_RATE, onFrame() {} });

export function pushAll(tracker: PitchTracker, blocks: Float32Array[]): void {
  for (let index = 0; index < blocks.length; index++) tracker.push(blocks[index]);
}

export const quantile = (values: ArrayLike<number>, share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];

/** Lines of a table. Entrants take turns in every round, so that a change in the machine's load hits them alike. */
export function race(entrants: Record<string, Entrant>, audio: Float32Array): string[] {
  const blocks = cut(audio, BLOCK_SAMPLES);
  const windows = cut(audio, PITCHY_SAMPLES, HOP_SAMPLES);
  const pitchy = PitchDetector.forFloat32Array(PITCHY_SAMPLES);
  const runs: [string, () => void][] = [
    ['pitchy', () => windows.map((window) => pitchy.findPitch(window, SAMPLE_RATE))],
  ];
  for (const [name, entrant] of Object.entries(entrants)) {
    const tracker = createTracker(entrant);
    runs.push([name, () => pushAll(tracker, blocks)]);
  }
  const milliseconds = runs.map((): number[] => []);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    runs.forEach(([, run], index) => {
      const start = performance.now();
      run();
      if (round >= 0) milliseconds[index].push(performance.now() - start);
    });
  }
  return runs.map(([name], index) => {
    const ratio = quantile(
      milliseconds[index].map((own, round) => milliseconds[0][round] / own),
      0.5,
    );
    const microsecondsPerFrame = (10 * quantile(milliseconds[index], 0.5)) / AUDIO_SECONDS;
    return `${name.padEnd(22)}${microsecondsPerFrame.toFixed(1).padStart(8)} µs a frame${ratio.toFixed(2).padStart(8)} × pitchy's speed`;
  });
}

export const MAIN_ENTRANTS: Record<string, Entrant> = {
  wacf: { method: 'wacf' },
  'wacf-net': { method: 'wacf-net' },
  'wacf-net, instrument': { method: 'wacf-net', preset: 'instrument' },
};
