import { clamp } from '../../dsp/units.ts';
import type { Recording } from './audio-stream.ts';

const HEADER_BYTES = 44;

/** What precedes `sampleCount` mono 16-bit samples. */
export function wavHeader(sampleCount: number, sampleRate: number): Uint8Array<ArrayBuffer> {
  const bytes = Uint8Array.from('RIFF....WAVEfmt ....................data....', (letter) => letter.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  view.setUint32(4, HEADER_BYTES - 8 + 2 * sampleCount, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, 1, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, 2 * sampleRate, true);
  view.setUint16(32, 2, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, 2 * sampleCount, true);
  return bytes;
}

/** Little-endian 16-bit samples, clipped at full scale. */
export function encodePcm16(samples: Float32Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(2 * samples.length));
  for (let n = 0; n < samples.length; n++) {
    view.setInt16(2 * n, clamp(Math.round(samples[n] * 32768), -32768, 32767), true);
  }
  return new Uint8Array(view.buffer);
}

/** A mono 16-bit PCM WAV file. */
export function encodeWav({ samples, sampleRate }: Recording): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_BYTES + 2 * samples.length);
  bytes.set(wavHeader(samples.length, sampleRate));
  bytes.set(encodePcm16(samples), HEADER_BYTES);
  return bytes;
}
