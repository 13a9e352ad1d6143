import { expect, test } from 'vitest';
import { trackSamples } from '../../../src/index.ts';
import { readDetection } from '../../../src/methods/own.ts';
import { PitchTracker } from '../../../src/tracker/pitch-tracker.ts';

const sampleRate = 48000;
const tone = Float32Array.from({ length: 9600 }, (_, n) => 0.5 * Math.sin((2 * Math.PI * 200 * n) / sampleRate));
const track = (method, options = {}) => trackSamples(tone, { sampleRate, method, ...options });

test('a detector is given the frames of the paper’s detector, which it may keep', () => {
  const given = [];
  track((frame, context) => given.push({ frame, context }), { preset: 'speech' });
  expect(given).toHaveLength(20);
  expect(given[10].context).toEqual({ sampleRate: 10000, minHz: 50, maxHz: 400 });

  const papers = [];
  const onFrame = () => papers.push(tracker.curves()[0].values.slice());
  const tracker = new PitchTracker({ sampleRate, method: 'wacf', preset: 'speech', onFrame });
  tracker.push(tone);
  const { frame } = given[10];
  const rms = Math.hypot(...frame) / 16;
  expect(rms).toBeCloseTo(0.5 / Math.SQRT2, 1);
  expect([...frame].map((sample) => sample / rms)).toEqual([...papers[10]].map((each) => expect.closeTo(each, 4)));
});

test('changing the frame does not reach the next one', () => {
  const first = (frame) => 100 + frame[0];
  const spoiling = (frame) => [first(frame), frame.fill(9)][0];
  expect(track(spoiling)).toEqual(track(first));
});

test.each([
  [220, 220, 1],
  [{ f0: 220, confidence: 0.4 }, 220, 0.4],
  [{ f0: 220, confidence: 7 }, 220, 1],
  [{ f0: 0, confidence: Number.NaN }, 0, 0],
  ...[0, -1, Number.NaN, Number.POSITIVE_INFINITY, null].map((answer) => [answer, 0, 0]),
])('the answer %o is %d Hz with confidence %d', (answer, f0, confidence) => {
  expect(readDetection(answer)).toEqual({ f0, confidence });
});

test.each([
  [() => {}, 'returned nothing'],
  [async () => 220, 'a promise'],
  [() => '220', 'a string'],
  [() => [220, 1], 'an array'],
  [() => ({ hz: 220 }), 'no number as its f0'],
])('what is no answer is named: %#', (detect, words) => {
  expect(() => track(detect)).toThrow(words);
});

test('an error gives its time and keeps its cause', () => {
  const cause = new Error('too loud');
  let calls = 0;
  const detect = () => {
    if (calls++ === 7) throw cause;
    return 0;
  };
  expect(() => track(detect)).toThrow(
    expect.objectContaining({ message: 'The detector failed at 0.07 s: too loud', cause }),
  );
  expect(() => track(detect, { settings: { k: 1 } })).toThrow('It takes none');
});
