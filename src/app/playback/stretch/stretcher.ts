// A recording in another key and at another tempo, made a stretch at a time as it is played.
import { joinBlocks } from '../../../formats/audio/audio-stream.ts';
import { readSamples, type Take } from '../../storage/take.ts';
import { type HostedProcessor, hostProcessor } from './processor-host.ts';

export type Recorded = Pick<Take, 'audio' | 'sampleRate'>;

export interface Change {
  semitones: number;
  tempo: number;
}

/** The length of the library's window. */
const BLOCK_MS = 120;
/** The library needs this much sound on each side of what it makes, and this long to settle after a jump. */
const MARGIN_SECONDS = 0.3;

export class Stretcher {
  private readonly processor: Promise<HostedProcessor>;
  /** The last samples made. A read that begins among them, or just after, carries on without a seam. */
  private made = { from: 0, samples: new Float32Array(0), semitones: Number.NaN, tempo: Number.NaN };
  private reads: Promise<unknown> = Promise.resolve();

  constructor(private readonly recorded: Recorded) {
    this.processor = hostProcessor(recorded.sampleRate);
  }

  /** Samples `from` up to `to` of the changed sound, which has the recording's rate. */
  read(change: Change, from: number, to: number): Promise<Float32Array> {
    const reading = this.reads.then(() => this.readNow(change, from, to));
    this.reads = reading.catch(() => {});
    return reading;
  }

  private async readNow(change: Change, from: number, to: number): Promise<Float32Array> {
    const processor = await this.processor;
    let { made } = this;
    const isSame = made.semitones === change.semitones && made.tempo === change.tempo;
    if (!isSame || from < made.from || from > made.from + made.samples.length) {
      processor.call('configure', { blockMs: BLOCK_MS });
      const start = from - Math.round(MARGIN_SECONDS * this.recorded.sampleRate);
      made = { ...change, from: start, samples: new Float32Array(0) };
    }
    const fresh = await this.render(processor, change, made.from + made.samples.length, to);
    this.made = { ...change, from, samples: joinBlocks([made.samples, fresh]).subarray(from - made.from) };
    return this.made.samples.slice(0, to - from);
  }

  private async render(processor: HostedProcessor, { semitones, tempo }: Change, from: number, to: number) {
    const { audio, sampleRate } = this.recorded;
    const out = new Float32Array(Math.max(0, to - from));
    if (out.length === 0) return out;
    const margin = MARGIN_SECONDS * sampleRate;
    const first = Math.floor(from * tempo - margin);
    const input = await readSamples(audio, first, Math.ceil(to * tempo + margin));
    processor.call('dropBuffers');
    processor.call('addBuffers', [input]);
    const inputSeconds = (from * tempo - first) / sampleRate;
    processor.call('schedule', { active: true, output: 0, input: inputSeconds, rate: tempo, semitones });
    processor.render(out);
    return out;
  }
}
