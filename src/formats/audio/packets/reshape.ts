// A file that was joined on may have another rate, or other channels, than the first.
import { Workspace } from '../../../dsp/kernels/workspace.ts';
import { Resampler } from '../../../dsp/resampler.ts';
import { joinBlocks } from '../audio-stream.ts';
import type { PacketDecoder } from '../codecs/packet-decoder.ts';

type Shape = Pick<PacketDecoder, 'sampleRate' | 'channelCount'>;

const BLOCK_SAMPLES = 64;

function withChannelCount(channels: Float32Array[], count: number): Float32Array[] {
  if (count === 1 && channels.length > 1)
    return [channels[0].map((_, n) => channels.reduce((sum, samples) => sum + samples[n], 0) / channels.length)];
  return Array.from({ length: count }, (_, c) => channels[c] ?? channels[0]);
}

function resample(resampler: Resampler, samples: Float32Array): Float32Array {
  const blocks: Float32Array[] = [];
  for (let read = 0; read < samples.length;) {
    read = resampler.write(samples, read);
    while (resampler.nextBlock()) blocks.push(resampler.block.slice());
  }
  return joinBlocks(blocks);
}

/** Turns one decoder's blocks into another's. The last few milliseconds stay in the filter. */
export function reshaper(from: Shape, to: Shape): (channels: Float32Array[]) => Float32Array[] {
  if (from.sampleRate === to.sampleRate) return (channels) => withChannelCount(channels, to.channelCount);
  const resamplers = Array.from(
    { length: to.channelCount },
    () => new Resampler(from.sampleRate, to.sampleRate, BLOCK_SAMPLES, new Workspace()),
  );
  return (channels) =>
    withChannelCount(channels, to.channelCount).map((samples, c) => resample(resamplers[c], samples));
}
