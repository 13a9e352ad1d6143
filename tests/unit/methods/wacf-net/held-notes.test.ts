// A note stays voiced for as long as it lasts, which is longer than anything that the network remembers.
import { describe, expect, it } from 'vitest';
import { Biquad } from '../../../../src/dsp/biquad.ts';
import { centsBetween } from '../../../../src/dsp/units.ts';
import { mixAtSnr, synthesiseNoise } from '../../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';
import { PitchTracker } from '../../../../src/tracker/pitch-tracker.ts';
import { RecordingTracker } from '../../../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

const sampleRate = 16000;
const seconds = 15;
const tone = (harmonics) => (pitch) => synthesiseTone({ sampleRate, seconds, pitch, harmonics });
const NOTES = [
  ['a sine', 415, tone([1])],
  ['a low sine', 87.3, tone([1])],
  ['a whistle', 1760, tone([1, 0.03])],
  ['a reed', 147, tone([1, 0.2, 0.7, 0.1, 0.4, 0.1, 0.2])],
  ['a closed vowel', 185, (pitch) => synthesiseVoice({ sampleRate, seconds, pitch, vowel: 'u' }).samples],
];

/** A rush of air with the hum of the mains in it. */
function room() {
  const air = synthesiseNoise('pink', seconds * sampleRate, sampleRate, seededRandom(3));
  new Biquad('low-pass', 2000, sampleRate).process(air);
  return mixAtSnr(air, tone([1, 0.5, 0.5])(50), 6);
}

describe.each([
  ['live', PitchTracker],
  ['with hindsight', RecordingTracker],
])('%s', (_, Tracker) => {
  function expectHeld(hz, play) {
    for (const [startSeconds, gain] of [
      [1, 0.5],
      [0, 0.01],
    ]) {
      const noisy = mixAtSnr(
        play((time) => (time < startSeconds ? 0 : hz)),
        room(),
        6,
      );
      const frames = trackSamples(
        noisy.map((sample) => gain * sample),
        sampleRate,
        { preset: 'instrument' },
        Tracker,
      );
      const held = frames.slice(100 * startSeconds + 10, -10);
      expect(held.filter(({ f0 }) => Math.abs(centsBetween(f0, hz)) < 50).length / held.length).toBeGreaterThan(0.98);
    }
  }

  it.each(NOTES)('%s at %d Hz lasts, whether or not its start was heard', (_, hz, play) => expectHeld(hz, play));

  // Known fault: with the hum's own 50 and 150 Hz it passes for that hum, and next to none of it is shown.
  it.fails('a sine at 98 Hz, beside a harmonic of the hum, lasts', () => expectHeld(98, tone([1])));
});
