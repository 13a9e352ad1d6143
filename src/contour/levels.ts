import { Biquad } from '../dsp/biquad.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { Span } from './contour.ts';

/** The band of the first two formants, where vowels are loud and nasals and fricatives are not. */
const VOWEL_BAND_HZ = { low: 300, high: 1900 };
export const SILENCE_DB = -120;
const BLOCK_SAMPLES = 1024;

/** The loudness of the 10 ms around each frame's time, in dB from full scale, for blocks of any size. */
export class LevelMeter {
  /** Grows with each `push`. The last entry covers only what has arrived. */
  readonly levelsDb: number[] = [];
  private readonly filters: Biquad[];
  private readonly scratch = new Float32Array(BLOCK_SAMPLES);
  private readonly frameSamples: number;
  private position = 0;
  private frame = 0;
  private energy = 0;

  constructor(sampleRate: number) {
    this.frameSamples = sampleRate / FRAMES_PER_SECOND;
    this.filters = [
      new Biquad('high-pass', VOWEL_BAND_HZ.low, sampleRate),
      new Biquad('low-pass', VOWEL_BAND_HZ.high, sampleRate),
    ];
  }

  push(samples: Float32Array): void {
    for (let read = 0; read < samples.length;) {
      const frameEnd = Math.ceil((this.frame + 0.5) * this.frameSamples);
      const block = this.scratch.subarray(0, Math.min(BLOCK_SAMPLES, samples.length - read, frameEnd - this.position));
      // One NaN would stay in the filters for ever.
      for (let i = 0; i < block.length; i++) block[i] = Math.abs(samples[read + i]) < 1e6 ? samples[read + i] : 0;
      for (const filter of this.filters) filter.process(block);
      for (let i = 0; i < block.length; i++) this.energy += block[i] * block[i];
      this.levelsDb[this.frame] = Math.max(SILENCE_DB, 10 * Math.log10(this.energy / this.frameSamples));
      read += block.length;
      this.position += block.length;
      if (this.position === frameEnd) {
        this.frame++;
        this.energy = 0;
      }
    }
  }
}

export function measureLevels(samples: Float32Array, sampleRate: number): number[] {
  const meter = new LevelMeter(sampleRate);
  meter.push(samples);
  return meter.levelsDb;
}

/** The levels of a span, each averaged in power over 30 ms: 10 ms of a low voice may hold no pulse at all. */
export function smoothedLevels(levelsDb: ArrayLike<number>, { from, to }: Span): number[] {
  const power = (i: number) => 10 ** ((levelsDb[Math.max(0, Math.min(levelsDb.length - 1, i))] ?? SILENCE_DB) / 10);
  return Array.from({ length: to - from }, (_, i) => {
    return 10 * Math.log10((power(from + i - 1) + power(from + i) + power(from + i + 1)) / 3);
  });
}

/** The lowest point of each valley that lies at least `depthDb` under the peaks within `reach` frames on both sides. */
export function findDips(levelsDb: readonly number[], depthDb: number, reach: number): number[] {
  const climb = (from: number, step: number) => {
    let peak = levelsDb[from];
    for (let i = from + step; Math.abs(i - from) <= reach && i >= 0 && i < levelsDb.length; i += step) {
      // A lower point nearer than the peak owns this valley; of two equal points, the later.
      if (step > 0 ? levelsDb[i] <= levelsDb[from] : levelsDb[i] < levelsDb[from]) break;
      peak = Math.max(peak, levelsDb[i]);
    }
    return peak - levelsDb[from];
  };
  return levelsDb.map((_, i) => i).filter((i) => climb(i, -1) >= depthDb && climb(i, 1) >= depthDb);
}

/** A fresh stroke lifts the level this far, this quickly, above all that it has just been. A beat falls as it rises. */
const STRIKE = { riseDb: 4, riseFrames: 4, beforeFrames: 8, decayDb: 3 };

/** The last frame before each sudden rise of a sound that had been dying away: a key struck again. */
export function findStrikes(levelsDb: readonly number[]): number[] {
  const strikes: number[] = [];
  let peakDb = SILENCE_DB;
  for (let i = 0; i < levelsDb.length - STRIKE.riseFrames; i++) {
    peakDb = Math.max(peakDb, levelsDb[i]);
    const afterDb = levelsDb[i + STRIKE.riseFrames];
    if (i < STRIKE.beforeFrames || afterDb - levelsDb[i] < STRIKE.riseDb) continue;
    const beforeDb = Math.max(...levelsDb.slice(i - STRIKE.beforeFrames, i + 1));
    if (afterDb - beforeDb < STRIKE.riseDb || peakDb - beforeDb < STRIKE.decayDb) continue;
    strikes.push(i);
    peakDb = SILENCE_DB;
  }
  return strikes;
}

/** Whether a span is brief, and another within reach peaks more than `db` above it. The spans are in order of time. */
export function isOvershadowed(
  spans: readonly (Span & { peakDb: number })[],
  index: number,
  { db, reachFrames, maxFrames }: { db: number; reachFrames: number; maxFrames: number },
): boolean {
  const { from, to, peakDb } = spans[index];
  if (to - from > maxFrames) return false;
  for (const step of [-1, 1]) {
    for (let k = index + step; spans[k] && Math.max(spans[k].from - to, from - spans[k].to) <= reachFrames; k += step) {
      if (spans[k].peakDb - peakDb > db) return true;
    }
  }
  return false;
}
