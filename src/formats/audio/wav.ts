export interface Recording {
  samples: Float32Array;
  sampleRate: number;
}

/** Reads the first channel of a 16-bit PCM WAV file. */
export function decodeWav(bytes: Uint8Array): Recording {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let sampleRate = 0;
  let frameBytes = 0;
  for (let at = 12; at + 8 <= bytes.length; at += 8 + ((view.getUint32(at + 4, true) + 1) & ~1)) {
    const id = String.fromCharCode(...bytes.subarray(at, at + 4));
    if (id === 'fmt ' && view.getUint16(at + 22, true) === 16) {
      sampleRate = view.getUint32(at + 12, true);
      frameBytes = view.getUint16(at + 20, true);
    } else if (id === 'data' && frameBytes > 0) {
      const length = Math.floor(Math.min(view.getUint32(at + 4, true), bytes.length - at - 8) / frameBytes);
      const samples = Float32Array.from({ length }, (_, n) => view.getInt16(at + 8 + n * frameBytes, true) / 32768);
      return { samples, sampleRate };
    }
  }
  throw new Error('This is not a 16-bit PCM WAV file. Convert it to one.');
}

/** A mono 16-bit PCM WAV file. */
export function encodeWav({ samples, sampleRate }: Recording): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(44 + 2 * samples.length);
  const view = new DataView(bytes.buffer);
  bytes.set(Array.from('RIFF....WAVEfmt ....................data', (letter) => letter.charCodeAt(0)));
  view.setUint32(4, bytes.length - 8, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, 1, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, 2 * sampleRate, true);
  view.setUint16(32, 2, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, 2 * samples.length, true);
  for (let n = 0; n < samples.length; n++) {
    view.setInt16(44 + 2 * n, Math.max(-32768, Math.min(32767, Math.round(samples[n] * 32768))), true);
  }
  return bytes;
}
