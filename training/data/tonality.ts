// Whether a background could pass for a held note.
import { Fft } from '../../src/dsp/fft.ts';
import { Workspace } from '../../src/dsp/kernels/workspace.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';

const FRAME_SAMPLES = 2048;
const FRAMES = 6;
const BAND_BINS = 16;
const LOWEST_BIN = Math.round((25 * FRAME_SAMPLES) / RATE_HZ);
/** Over six frames, noise hardly ever has this many times its band's median power. */
const LINE_RATIO = 6;
/** Lines with this share of the power are as strong as the faintest held notes. */
const NOTE_LIKE_SHARE = 0.2;

const fft = new Fft(FRAME_SAMPLES, new Workspace());
const window = Float32Array.from({ length: FRAME_SAMPLES }, (_, n) => Math.sin((Math.PI * n) / FRAME_SAMPLES) ** 2);

/** Whether steady lines hold much of the sound's power. */
export function soundsHeld(samples: Float32Array): boolean {
  const powers = new Float64Array(FRAME_SAMPLES / 2);
  for (let frame = 0; frame < FRAMES; frame++) {
    const start = Math.floor((frame * (samples.length - FRAME_SAMPLES)) / (FRAMES - 1));
    for (let n = 0; n < FRAME_SAMPLES; n++) fft.real[n] = window[n] * samples[start + n];
    fft.imag.fill(0);
    fft.transform();
    for (let bin = 0; bin < powers.length; bin++) powers[bin] += fft.outReal[bin] ** 2 + fft.outImag[bin] ** 2;
  }
  let inLines = 0;
  for (let first = LOWEST_BIN; first + BAND_BINS <= powers.length; first += BAND_BINS) {
    const band = powers.slice(first, first + BAND_BINS).sort();
    for (const power of band) inLines += Math.max(0, power - LINE_RATIO * band[BAND_BINS / 2]);
  }
  return inLines > NOTE_LIKE_SHARE * powers.reduce((sum, power) => sum + power);
}
