import { type AnalysedAudio, analyseStream } from '../formats/audio/analyse-stream.ts';
import type { ChannelChoice, Recording } from '../formats/audio/audio-stream.ts';
import { type MidAndSide, openAudio, readRecording } from '../formats/audio/decode.ts';
import type { TrackingOptions } from '../tracker/options.ts';
import { legibleName } from './file-names.ts';
import { openFileSource, STANDARD_INPUT } from './file-source.ts';
import { warn } from './terminal.ts';

export interface NamedInput {
  readonly path: string;
  /** The path as it is shown. */
  readonly name: string;
  /** Reports something about this file that does not stop the work. */
  warn(text: string): void;
}

/** An open audio file. It can be read once, by any one of these methods. */
export interface AudioInput extends NamedInput {
  readonly sampleRate: number;
  blocks(): AsyncGenerator<Float32Array>;
  midAndSide(): AsyncGenerator<MidAndSide>;
  recording(): Promise<Recording>;
  contour(options: TrackingOptions): Promise<AnalysedAudio>;
  /** Needed only if the file is not read. */
  close(): Promise<void>;
}

export interface InputOptions extends ChannelChoice {
  /** By default, warnings are printed. */
  onWarning?: (text: string) => void;
  /** `share` is in 0–1, or undefined if the length is not known. */
  onProgress?: (seconds: number, share: number | undefined) => void;
}

export const displayName = (path: string): string => (path === STANDARD_INPUT ? 'stdin' : legibleName(path));

export async function openInput(path: string, options: InputOptions = {}): Promise<AudioInput> {
  const name = displayName(path);
  const { channel, onProgress, onWarning = (text) => warn(`${name}: ${text}`) } = options;
  const source = await openFileSource(path);
  const stream = await openAudio(source, { channel }).catch(async (error) => {
    await source.close();
    throw error;
  });
  const { sampleRate, durationSeconds } = stream;
  async function* followed<Block>(blocks: AsyncGenerator<Block>, samplesIn: (block: Block) => number) {
    let seconds = 0;
    try {
      for await (const block of blocks) {
        yield block;
        seconds += samplesIn(block) / sampleRate;
        onProgress?.(seconds, durationSeconds ? Math.min(1, seconds / durationSeconds) : undefined);
      }
    } finally {
      await source.close();
    }
    for (const warning of stream.warnings) onWarning(warning);
  }
  const input: AudioInput = {
    path,
    name,
    warn: onWarning,
    sampleRate,
    blocks: () => followed(stream.blocks(), (block) => block.length),
    midAndSide: () => followed(stream.midAndSide(), ([mid]) => mid.length),
    recording: () => readRecording(input),
    contour: (analysis) => analyseStream(input, analysis),
    close: source.close,
  };
  return input;
}
