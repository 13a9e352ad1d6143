import { LevelMeter } from '../../contour/levels.ts';
import { encodePcm16 } from '../../formats/audio/wav-writer.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { PitchFrame } from '../../tracker/options.ts';
import { makePiece, type Piece } from '../storage/take.ts';

/** Gathers a live run into the pieces of a take, from the first frame at or after `startSeconds` on the run's clock. */
export class PieceCutter {
  readonly pieces: Piece[] = [];
  private readonly meter: LevelMeter;
  private readonly firstFrame: number;
  private samplesToSkip: number;
  private blocks: Uint8Array<ArrayBuffer>[] = [];
  private frames: PitchFrame[] = [];
  private sampleCount = 0;
  private samplesCut = 0;
  private framesCut = 0;

  constructor(
    private readonly sampleRate: number,
    startSeconds: number,
  ) {
    this.meter = new LevelMeter(sampleRate);
    this.firstFrame = Math.ceil(startSeconds * FRAMES_PER_SECOND - 1e-6);
    this.samplesToSkip = Math.max(0, Math.round((this.firstFrame / FRAMES_PER_SECOND - startSeconds) * sampleRate));
  }

  get seconds(): number {
    return this.sampleCount / this.sampleRate;
  }

  get uncutSeconds(): number {
    return (this.sampleCount - this.samplesCut) / this.sampleRate;
  }

  addSamples(block: Float32Array): void {
    const samples = block.subarray(this.samplesToSkip);
    this.samplesToSkip -= block.length - samples.length;
    this.meter.push(samples);
    this.blocks.push(encodePcm16(samples));
    this.sampleCount += samples.length;
  }

  /** Frames that never came, as when the tracker restarts, are unvoiced. */
  addFrame(frame: PitchFrame): void {
    const index = Math.round(frame.time * FRAMES_PER_SECOND) - this.firstFrame - this.framesCut;
    while (this.frames.length < index) this.frames.push({ time: 0, f0: 0, confidence: 0 });
    if (index === this.frames.length)
      this.frames.push({ time: frame.time, f0: frame.f0, confidence: frame.confidence });
  }

  /** Makes a piece of what has come since the last. */
  cut(): void {
    if (this.blocks.length === 0 && this.frames.length === 0) return;
    const frames = this.frames.splice(0, Math.max(0, this.meter.levelsDb.length - this.framesCut));
    const levelsDb = this.meter.levelsDb.slice(this.framesCut, this.framesCut + frames.length);
    const columns = { f0: frames.map(({ f0 }) => f0), confidence: frames.map(({ confidence }) => confidence) };
    this.pieces.push(makePiece(new Blob(this.blocks), columns, levelsDb));
    this.blocks = [];
    this.samplesCut = this.sampleCount;
    this.framesCut += frames.length;
  }
}
