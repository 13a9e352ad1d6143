import { warnOnce } from './mistakes.ts';

function remedyFor(given: unknown): string | undefined {
  if (typeof given !== 'object' || given === null) return `This is ${given === null ? 'null' : typeof given}.`;
  // Any other Uint8Array may well hold 8-bit samples, as an AnalyserNode gives them.
  if ('readInt16LE' in given) {
    return (
      'A Buffer holds bytes. For 16-bit PCM, pass Float32Array.from({ length: buffer.length / 2 }, ' +
      '(_, n) => buffer.readInt16LE(2 * n) / 32768). For a whole audio file, use trackFile from "etapitch/files".'
    );
  }
  if ('getChannelData' in given) return 'For an AudioBuffer, pass buffer.getChannelData(0).';
  if ('byteLength' in given && !('length' in given)) {
    return 'These are bytes. Pass new Float32Array(bytes) if they hold floats, or use trackFile from "etapitch/files".';
  }
  const { length, 0: first } = given as ArrayLike<unknown>;
  if (typeof length !== 'number') return 'This has no length.';
  if (first == null || typeof first === 'number') return undefined;
  return typeof first === 'object' ? 'For a list of channels, pass one: channels[0].' : `This holds a ${typeof first}.`;
}

/** Throws a TypeError for what would otherwise be read as silence, or at the wrong pitch. Allocates only then. */
export function checkSamples(samples: unknown): void {
  const remedy = samples instanceof Float32Array ? undefined : remedyFor(samples);
  if (remedy)
    throw new TypeError(`Samples must be one channel, as a Float32Array or another array of numbers. ${remedy}`);
}

/** How WAV, AIFF, FLAC, Ogg, MP3, MP4 and WebM files begin. */
const FILE_START = /^(RIFF|RF64|FORM|fLaC|OggS|ID3|....ftyp|.E\xdf\xa3)/s;
const START_BYTES = 8;

/** A file's bytes may come as they are, copied into another array, or seen through one. Each is a valid array of numbers. */
export function warnOfFileBytes(samples: ArrayLike<number>): void {
  if (samples.length < START_BYTES) return;
  const starts: ArrayLike<number>[] = [Array.from({ length: START_BYTES }, (_, i) => samples[i])];
  if (ArrayBuffer.isView(samples)) starts.push(new Uint8Array(samples.buffer, samples.byteOffset, START_BYTES));
  if (!starts.some((start) => FILE_START.test(String.fromCharCode(...Array.from(start))))) return;
  warnOnce(
    'These samples look like the bytes of an audio file, so their pitch will be wrong. Use trackFile from "etapitch/files".',
  );
}
