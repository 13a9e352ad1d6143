import { Biquad } from '../dsp/biquad.ts';
import type { Floats, Workspace } from '../dsp/kernels/workspace.ts';
import { Resampler } from '../dsp/resampler.ts';
import { type Detector, FRAMES_PER_SECOND } from './method.ts';

/** Removes DC and damps rumble, yet delays a 100 Hz voice by only half a millisecond. */
const HIGH_PASS_HZ = 20;
/** Blocks shorter than a hop let a frame go out as soon as its last sample is in, wherever in the hop that is. */
const BLOCKS_PER_HOP = 4;

/** Turns a stream at any rate into a detector's frames; frame n describes n × 10 ms. Only the constructor allocates. */
export class Framer {
  /** Valid after `nextFrame` returns true. */
  readonly frame: Floats;
  /** The time from an instant in the audio until its frame is complete. */
  readonly delaySeconds: number;
  private readonly resampler: Resampler;
  private readonly highPass: Biquad;
  private readonly hopSamples: number;
  /** The frame, then room for the block that completes it. */
  private readonly buffer: Floats;
  private filled: number;

  constructor(
    sampleRate: number,
    { rateHz, samplesBefore, samplesAfter }: Pick<Detector, 'rateHz' | 'samplesBefore' | 'samplesAfter'>,
    workspace: Workspace,
  ) {
    this.hopSamples = rateHz / FRAMES_PER_SECOND;
    const blockSamples = this.hopSamples % BLOCKS_PER_HOP === 0 ? this.hopSamples / BLOCKS_PER_HOP : this.hopSamples;
    this.resampler = new Resampler(sampleRate, rateHz, blockSamples, workspace);
    this.highPass = new Biquad('high-pass', HIGH_PASS_HZ, rateHz);
    this.buffer = workspace.floats(samplesBefore + samplesAfter + blockSamples);
    this.frame = this.buffer.subarray(0, samplesBefore + samplesAfter);
    this.filled = samplesBefore;
    this.delaySeconds = (Math.ceil(samplesAfter / blockSamples) * blockSamples) / rateHz + this.resampler.delaySeconds;
  }

  /** Takes some samples from `start` on, and returns the index it stopped at. Call `nextFrame` before writing more. */
  write(samples: Float32Array, start: number): number {
    return this.resampler.write(samples, start);
  }

  /** Moves on to the next frame, if enough has been written. */
  nextFrame(): boolean {
    const { resampler, buffer, frame } = this;
    while (resampler.nextBlock()) {
      if (this.filled >= frame.length) {
        buffer.copyWithin(0, this.hopSamples, this.filled);
        this.filled -= this.hopSamples;
      }
      this.highPass.process(resampler.block);
      buffer.set(resampler.block, this.filled);
      this.filled += resampler.block.length;
      if (this.filled >= frame.length) return true;
    }
    return false;
  }
}
