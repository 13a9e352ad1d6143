import { describe, expect, test } from 'vitest';
import { clicksSound } from '../../../src/app/playback/sounds.ts';
import { compare } from '../../../src/practice/compare/compare.ts';
import { countInBeat, hearsCountIn } from '../../../src/practice/count-in.ts';
import { byDay, dateAndTimeCells } from '../../../src/practice/days.ts';
import { alignImitation, imitationAdvice, phrasesOf } from '../../../src/practice/imitation.ts';
import { Overlay } from '../../../src/practice/overlay.ts';
import { Turn } from '../../../src/practice/turns.ts';
import { mixAtSnr, synthesiseNoise } from '../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { framesOf, held, ramp } from '../../support/contours.ts';

describe('the count-in', () => {
  const sampleRate = 16000;
  const noise = synthesiseNoise('white', 4 * sampleRate, sampleRate, seededRandom(1));
  const clicks = (times) => {
    const samples = new Float32Array(noise.length);
    void clicksSound(times).addTo(samples, 0, sampleRate);
    return mixAtSnr(samples, noise, -10);
  };
  const onBeat = (gain) => noise.map((_, n) => gain(n, (n / sampleRate + 0.3) % 0.6));

  test('is heard under noise, however late, and with one click lost', () => {
    expect(hearsCountIn(clicks([1.7, 2.3, 2.9, 3.5]), sampleRate, 0.6)).toBe(true);
    expect(hearsCountIn(clicks([0.9, 1.5, 2.1]), sampleRate, 0.6)).toBe(true);
  });

  test('is not heard in silence, noise, stray clicks, or clapping or singing on the beat', () => {
    const others = [
      new Float32Array(noise.length),
      noise,
      clicks([0.3, 1.1, 1.5, 2.9]),
      onBeat((n, seconds) => noise[n] * Math.exp(-seconds / 0.012)),
      synthesiseVoice({ sampleRate, seconds: 4, pitch: (time) => (time % 0.6 < 0.25 ? 250 : 0) }).samples,
    ];
    expect(others.map((samples) => hearsCountIn(samples, sampleRate, 0.6))).toEqual(held(false, 5));
  });

  test('has a beat that can be counted', () => {
    expect([0.2, 0.5, 1, 3, undefined].map(countInBeat)).toEqual([0.8, 0.5, 0.5, 0.75, 0.6]);
  });
});

describe('a turn at a model of two seconds', () => {
  /** The frame at which each state begins. */
  function changes(pitches) {
    const turn = new Turn({ notes: [{ start: 0, end: 2, midi: 57 }] });
    const first = {};
    [...pitches, ...held(0, 1500)].forEach((hz, frame) => {
      turn.add(hz);
      first[turn.state] ??= frame + 1;
    });
    return first;
  }

  test('does not take the end of the model for the singer', () => {
    expect(changes(held(220, 150))).toEqual({ echo: 1, waiting: 168, over: 1000 });
  });

  test('ends after a pause, which is longer for someone who has sung only a little', () => {
    const having = (frames) => changes([...held(0, 100), ...held(220, frames)]);
    expect(having(200)).toEqual({ echo: 1, waiting: 30, singing: 108, over: expect.closeTo(420, -1) });
    expect(having(50).over).toBeCloseTo(400, -1);
  });

  test('knows that what ends within a second could be a late loudspeaker', () => {
    const mayBeEcho = (frames) => {
      const turn = new Turn({ notes: [{ start: 0, end: 2, midi: 57 }] });
      for (const hz of [...held(0, 40), ...held(220, frames), ...held(0, 300)]) turn.add(hz);
      return turn.mayBeEcho;
    };
    expect([50, 100].map(mayBeEcho)).toEqual([true, false]);
  });

  test('begins and ends in a room that is never quiet', () => {
    expect(changes(held(50, 3000))).toMatchObject({ waiting: 300, over: expect.closeTo(1200, -1) });
  });
});

test('an attempt is laid on the model’s clock and in its key', () => {
  const notes = [60, 64, 67].map((midi, i) => ({ start: i, end: i + 1, midi }));
  const attempt = { frames: framesOf([...held(0, 100), ...held(53, 50), ...held(57, 120), ...held(60, 70)]) };
  const overlay = new Overlay(compare({ notes }, attempt), attempt, 10);
  expect(overlay.points[210]).toEqual({ time: expect.closeTo(11.5, 1), f0: expect.closeTo(329.6, 0) });
  expect([10, 12].map((seconds) => overlay.toAttempt(seconds))).toEqual([expect.closeTo(1, 1), expect.closeTo(2.7, 1)]);
});

test('results fall on the user’s own days', () => {
  const at = (day, hour) => ({ at: new Date(1970, 0, day, hour, 30).getTime() });
  expect(byDay([at(12, 0), at(11, 23), at(11, 0)])).toEqual([
    { day: 10, items: [at(11, 0), at(11, 23)] },
    { day: 11, items: [at(12, 0)] },
  ]);
  expect(dateAndTimeCells(at(11, 23).at)).toBe('1970-01-11,23:30:00');
});

describe('imitation', () => {
  const syllablesOf = (...shapes) => shapes.map((pitches, i) => ({ start: i, end: i + 0.3, pitches }));

  test('a recording is cut at pauses, and a long phrase at its widest gap', () => {
    const starts = [0, 0.3, ...held(0, 14).map((_, i) => 2 + 0.3 * i + (i >= 6 ? 0.2 : 0))];
    const phrases = phrasesOf(starts.map((start) => ({ start, end: start + 0.25, pitches: [] })));
    expect(phrases.map(({ length }) => length)).toEqual([2, 6, 8]);
  });

  test.each([
    [[ramp(50, 58, 20), held(54, 20), held(58, 20)], 'close to the model'],
    [[ramp(58, 50, 20), held(54, 20), held(58, 20)], 'Begin syllable 1 lower'],
    [[ramp(50, 58, 20), held(58.5, 20), held(58, 20)], 'Say syllable 2 lower'],
    [[ramp(50, 51, 20), held(50, 20), held(51, 20)], 'bigger'],
    [[ramp(58, 50, 20)], 'did not pair up'],
  ])('advice %#', (said, words) => {
    const model = syllablesOf(ramp(60, 68, 30), held(64, 30), held(68, 30));
    expect(imitationAdvice(alignImitation(model, syllablesOf(...said)))).toContain(words);
  });

  test('a hum is not close to two level syllables, though one missed boundary in four is forgiven', () => {
    const level = (count) => syllablesOf(...Array(count).fill(held(60, 30)));
    expect(imitationAdvice(alignImitation(level(2), level(1)))).toContain('you said 1, and the model has 2');
    expect(imitationAdvice(alignImitation(level(4), level(3)))).toContain('close to the model');
  });
});
