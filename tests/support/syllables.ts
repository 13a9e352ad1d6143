import { valueAlong } from '../../src/contour/contour.ts';
import { synthesiseVoice } from '../../src/synthesis/voice.ts';

/** Semitones above the bottom of the voice, evenly spaced through the syllable. */
export const MANDARIN = { 1: [9, 9.3, 9], 2: [4, 4, 6.5, 10], 3: [5, 1.5, 0, 1.5, 6], 4: [11, 10, 5, 1] };
export const THAI = {
  mid: [5, 5, 4.5],
  low: [3, 1, 0],
  falling: [8, 9, 8, 2],
  high: [6, 6, 8, 11],
  rising: [2, 0, 1, 9],
};

/** A synthetic speaker who says each shape in turn, with a pause before each and after the last. */
export function speak(shapes, { bottomHz = 110, seconds = 0.45, pauseSeconds = 0.6, seed = 1 } = {}) {
  const sampleRate = 16000;
  const period = seconds + pauseSeconds;
  const pitch = (time) => {
    const shape = shapes[Math.floor(time / period)];
    const share = ((time % period) - pauseSeconds) / seconds;
    return shape && share >= 0 ? bottomHz * 2 ** (valueAlong(shape, share) / 12) : 0;
  };
  const voice = { sampleRate, pitch, seed, jitter: 0.005, shimmer: 0.03, breathiness: 0.05 };
  return { sampleRate, samples: synthesiseVoice({ ...voice, seconds: shapes.length * period + pauseSeconds }).samples };
}
