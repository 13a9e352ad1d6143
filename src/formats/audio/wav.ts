// Whole WAV files in memory. Other formats, and long files, go through decode.ts.
import { AudioFileError, type ChannelChoice, joinBlocks, monoConverter, type Recording } from './audio-stream.ts';
import { parseBytes } from './byte-source.ts';
import { blockBytes } from './sample-layout.ts';
import { parseWav } from './wav-header.ts';

export { encodeWav } from './wav-writer.ts';
export type { Recording };

/** The same mono samples as `decodeAudio` gives, at once. */
export function decodeWav(bytes: Uint8Array, choice: ChannelChoice = {}): Recording {
  const { encoding, ...layout } = parseBytes(parseWav(bytes.length), bytes);
  if (encoding === 'mpeg') throw new AudioFileError('This WAV file holds MP3. Open it with decodeAudio.');
  const toMono = monoConverter(layout, choice);
  const data = bytes.subarray(layout.dataStart, layout.dataStart + layout.dataBytes);
  const step = blockBytes({ ...layout, encoding });
  const blocks: Float32Array[] = [];
  for (let at = 0; at < data.length; at += step) blocks.push(toMono(encoding.decode(data.subarray(at, at + step))));
  return { samples: joinBlocks(blocks), sampleRate: layout.sampleRate };
}
