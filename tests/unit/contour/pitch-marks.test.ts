import { expect, test } from 'vitest';
import { createMarkTracker } from '../../../src/contour/pitch-marks.ts';
import { markAgreement } from '../../../src/evaluation/metrics.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';

test.each([110, 200, 330])('a voice at %d Hz gets one mark for each pulse, and none in a pause', (hz) => {
  const pitch = (time) => (time > 0.4 && time < 0.6 ? 0 : hz * (1 + 0.1 * time));
  const { samples, marksSeconds } = synthesiseVoice({ sampleRate: 44_100, seconds: 1, pitch, vowel: 'e' });
  const marks = [];
  const tracker = createMarkTracker(44_100, {}, (time) => marks.push(time));
  tracker.push(samples);
  tracker.flush();
  expect(markAgreement(marksSeconds, marks, 0.001)).toBeGreaterThan(0.93);
  expect(markAgreement(marks, marksSeconds, 0.001)).toBeGreaterThan(0.95);
  expect(marks.filter((time) => time > 0.43 && time < 0.59)).toEqual([]);
});
