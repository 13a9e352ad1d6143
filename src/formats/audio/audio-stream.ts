// What every file format gives, and the limits that they share.
import { ChannelMixer, MAX_CHANNELS } from '../../dsp/channel-mixer.ts';
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../tracker/options.ts';

export interface Recording {
  samples: Float32Array;
  sampleRate: number;
}

/** A fault of the file, with a message for the user. Any other error from a decoder is a fault of the program. */
export class AudioFileError extends Error {}

/** An open audio file. */
export interface AudioStream {
  readonly sampleRate: number;
  readonly channelCount: number;
  /** What the header leads us to expect; undefined if it does not say. */
  readonly durationSeconds: number | undefined;
  /** Complete once the blocks have been read. */
  readonly warnings: string[];
  /** The samples in order, as an array for each channel. Can be read once. */
  blocks(): AsyncGenerator<Float32Array[]>;
}

export const CONVERT = 'Convert it to WAV or FLAC.';

export const damaged = (what: string): AudioFileError =>
  new AudioFileError(`The file is damaged: ${what}. Export or copy it again.`);

export const noAudio = (): AudioFileError => new AudioFileError('The file holds no audio. Record or export it again.');

export const truncationWarning = (heldSeconds: number, statedSeconds?: number): string =>
  `The file is cut short: it holds ${heldSeconds.toFixed(2)} s` +
  `${statedSeconds === undefined ? '' : ` of the ${statedSeconds.toFixed(2)} s that it should`}. Using what is there.`;

export function checkShape(sampleRate: number, channelCount: number): void {
  if (!(sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
    throw new AudioFileError(
      `The file claims a rate of ${sampleRate} Hz. Convert it to one from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz.`,
    );
  }
  if (!(channelCount >= 1 && channelCount <= MAX_CHANNELS)) {
    throw new AudioFileError(`The file claims ${channelCount} channels. Export it with 1 to ${MAX_CHANNELS}.`);
  }
}

export interface ChannelChoice {
  /** The channel to use, counted from 1. By default all are mixed. */
  channel?: number;
}

/** Turns each block of one file into mono. */
export function monoConverter(
  { sampleRate, channelCount }: Pick<AudioStream, 'sampleRate' | 'channelCount'>,
  { channel }: ChannelChoice,
): (channels: Float32Array[]) => Float32Array {
  if (channel !== undefined && !(Number.isInteger(channel) && channel >= 1 && channel <= channelCount)) {
    const valid = channelCount === 1 ? 'only one' : `channels 1 to ${channelCount}`;
    throw new AudioFileError(`There is no channel ${channel}: the file has ${valid}.`);
  }
  const mixer = new ChannelMixer(sampleRate);
  return (channels) => {
    if (channel !== undefined || channels.length === 1) return channels[(channel ?? 1) - 1] ?? channels[0];
    const mono = new Float32Array(channels[0].length);
    mixer.mix(channels, mono);
    return mono;
  };
}

export function joinBlocks(blocks: readonly Float32Array[]): Float32Array<ArrayBuffer> {
  const joined = new Float32Array(blocks.reduce((sum, block) => sum + block.length, 0));
  let at = 0;
  for (const block of blocks) {
    joined.set(block, at);
    at += block.length;
  }
  return joined;
}
