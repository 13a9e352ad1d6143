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
