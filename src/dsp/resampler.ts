import { besselI0 } from './bessel.ts';
import { type Floats, type Ints, Workspace } from './kernels/workspace.ts';

/** With these, 10 kHz output is flat to 3.3 kHz and at least 60 dB down from 5.1 kHz. */
const FILTER_SPAN_PERIODS = 24;
const CUTOFF_OF_RATE = 0.42;
const KAISER_BETA = 6.5;
/** Odd ratios such as 44,101 : 10,000 use the nearest of as many filter phases as fit here. */
const MAX_FILTER_VALUES = 65536;
/** Larger samples are as broken as NaN: their squares would overflow a float. 32-bit integer scales still pass. */
const MAX_SAMPLE = 2 ** 32;
/** Smaller samples count as silence, since subnormal floats are slow. */
const MIN_SAMPLE = 1e-15;

const greatestCommonDivisor = (a: number, b: number): number => (b < 1e-6 ? a : greatestCommonDivisor(b, a % b));

/**
 * A streaming windowed-sinc resampler that yields blocks of a fixed length, so its output does not depend on how the
 * input is cut. Output sample n describes the instant n / outputHz exactly: the filter's delay is spent waiting.
 * NaN and infinite samples become 0. Only the constructor allocates.
 */
export class Resampler {
  /** Valid after `nextBlock` returns true. */
  readonly block: Floats;
  /** How long after an instant the input for it is complete. */
  readonly delaySeconds: number;
  private readonly taps: number;
  private readonly phases: number;
  private readonly filters: Floats;
  private readonly input: Floats;
  private readonly plan: Ints;
  private filled: number;
  private needed = 0;
  private consumed = 0;
  /** The next output's position past a whole input sample, times `outputHz`: exact for whole-number rates. */
  private remainder = 0;

  constructor(
    private readonly inputHz: number,
    private readonly outputHz: number,
    blockSamples: number,
    private readonly workspace: Workspace,
  ) {
    const narrowerHz = Math.min(inputHz, outputHz);
    this.taps = 8 * Math.ceil((FILTER_SPAN_PERIODS * inputHz) / narrowerHz / 8);
    const exactPhases = Math.round(outputHz / greatestCommonDivisor(inputHz, outputHz));
    this.phases = Math.min(exactPhases, Math.floor(MAX_FILTER_VALUES / this.taps));
    this.filters = workspace.floats((this.phases + 1) * this.taps);
    for (let phase = 0; phase <= this.phases; phase++) {
      const row = this.filters.subarray(phase * this.taps, (phase + 1) * this.taps);
      designLowPass(row, (CUTOFF_OF_RATE * narrowerHz) / inputHz, phase / this.phases);
    }
    this.input = workspace.floats(this.taps + Math.ceil((blockSamples * inputHz) / outputHz) + 1);
    this.plan = workspace.ints(2 * blockSamples);
    this.block = workspace.floats(blockSamples);
    this.filled = this.taps / 2 - 1;
    this.delaySeconds = this.taps / 2 / inputHz;
    this.planBlock();
  }

  /** Takes samples from `start` on, until the next block has all that it needs. Returns the index it stopped at. */
  write(samples: Float32Array, start: number): number {
    const { input } = this;
    const end = Math.min(samples.length, start + this.needed - this.filled);
    let filled = this.filled;
    for (let i = start; i < end; i++) {
      const size = Math.abs(samples[i]);
      input[filled++] = size < MAX_SAMPLE && size > MIN_SAMPLE ? samples[i] : 0;
    }
    this.filled = filled;
    return end;
  }

  /** Computes `block` if enough has been written. */
  nextBlock(): boolean {
    if (this.filled < this.needed) return false;
    this.workspace.kernels.resample(this.input, this.filters, this.taps, this.plan, this.block.length, this.block);
    this.input.copyWithin(0, this.consumed, this.filled);
    this.filled -= this.consumed;
    this.planBlock();
    return true;
  }

  private planBlock(): void {
    const { plan, outputHz } = this;
    const wholeStep = Math.floor(this.inputHz / outputHz);
    const remainderStep = this.inputHz - wholeStep * outputHz;
    const phasesPerRemainder = this.phases / outputHz;
    let remainder = this.remainder;
    let start = 0;
    for (let i = 0; i < plan.length; i += 2) {
      plan[i] = start;
      plan[i + 1] = (remainder * phasesPerRemainder + 0.5) | 0;
      start += wholeStep;
      remainder += remainderStep;
      if (remainder >= outputHz) {
        remainder -= outputHz;
        start++;
      }
    }
    this.remainder = remainder;
    this.consumed = start;
    this.needed = plan[plan.length - 2] + this.taps;
  }
}

/** A Kaiser-windowed sinc of unit gain, centred `fraction` of a sample after tap `length / 2 − 1`. */
function designLowPass(taps: Float32Array, cutoffCyclesPerSample: number, fraction: number): void {
  const half = taps.length / 2;
  let sum = 0;
  for (let tap = 0; tap < taps.length; tap++) {
    const offset = tap - (half - 1) - fraction;
    const angle = 2 * Math.PI * cutoffCyclesPerSample * offset;
    const sinc = angle === 0 ? 1 : Math.sin(angle) / angle;
    taps[tap] = sinc * besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - (offset / half) ** 2)));
    sum += taps[tap];
  }
  for (let tap = 0; tap < taps.length; tap++) taps[tap] /= sum;
}

const SILENCE = new Float32Array(1024);
const OFFLINE_BLOCK_SAMPLES = 256;

/** Resamples a whole recording. Allocates. */
export function resampleAll(samples: Float32Array, inputHz: number, outputHz: number): Float32Array {
  const resampler = new Resampler(inputHz, outputHz, OFFLINE_BLOCK_SAMPLES, new Workspace());
  const length = Math.round((samples.length * outputHz) / inputHz);
  const out = new Float32Array(length + OFFLINE_BLOCK_SAMPLES);
  let read = 0;
  for (let written = 0; written < length; written += OFFLINE_BLOCK_SAMPLES) {
    read = resampler.write(samples, read);
    while (!resampler.nextBlock()) resampler.write(SILENCE, 0);
    out.set(resampler.block, written);
  }
  return out.subarray(0, length);
}
