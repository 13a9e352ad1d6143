// Each test quotes a lesson, and measures the claim on that lesson's own settings.
import { describe, expect, test } from 'vitest';
import { DamagedSound } from '../../../../src/app/views/learn/model/damage.ts';
import { LESSONS, lessonState } from '../../../../src/app/views/learn/model/lessons.ts';
import { zoomOnPeak } from '../../../../src/app/views/learn/model/peak-zoom.ts';
import { syntheticSound } from '../../../../src/app/views/learn/model/sound.ts';
import { choiceHz, curveOf, lagTrack, Track } from '../../../../src/app/views/learn/model/tracks.ts';
import { errorRate, verdictOf } from '../../../../src/app/views/learn/model/verdicts.ts';
import { highestPeak } from '../../../../src/dsp/peaks.ts';
import { VOWELS } from '../../../../src/synthesis/voice.ts';

function open(lesson, changes = {}) {
  const state = { ...lessonState(lesson), ...changes };
  const damaged = new DamagedSound(syntheticSound(state), state);
  const frames = lagTrack(damaged, state).catchUp().items;
  const frame = frames[state.frame];
  const [x, acf, amdf, eta] = ['frame', 'acf', 'amdf', 'eta'].map((id) => curveOf(frame, id).values);
  return { state, damaged, frames, frame, x, acf, amdf, eta };
}

function says(lesson, ...phrases) {
  const { idea, task, notice } = LESSONS[lesson];
  for (const phrase of phrases) expect(`${idea} ${task} ${notice}`).toContain(phrase);
}

const overlap = (x, lag, combine) => Array.from(x.subarray(lag), (copy, n) => combine(x[n], copy));
const mismatch = (x, lag) => Math.max(...overlap(x, lag, (a, b) => Math.abs(a - b)));

describe('the lessons', () => {
  test('periodicity', () => {
    const { x, state, frame } = open('periodicity');
    says('periodicity', 'τ = 8.0 ms', `${frame.referenceHz} Hz`, 'again at 16.0 ms');
    expect(mismatch(x, state.lag)).toBeGreaterThan(1);
    expect(mismatch(x, 80)).toBeLessThan(0.01);
    expect(mismatch(x, 160)).toBeLessThan(0.01);
  });

  test('acf', () => {
    const { x, acf } = open('acf');
    says('acf', `${acf[80].toFixed(2)} at T₀`, `${acf[160].toFixed(2)} at 2T₀`, 'all positive', 'peak at 1.3 ms');
    expect(Math.min(...overlap(x, 80, (a, b) => a * b))).toBeGreaterThan(-1e-4);
    expect(highestPeak(acf, 1, 200)).toBe(80);
    expect(highestPeak(acf, 1, 20)).toBe(13);
    expect(Math.floor(10_000 / VOWELS.a[0])).toBe(13);
  });

  test('amdf', () => {
    const { x, acf, amdf, eta } = open('amdf');
    const ratio = (curve) => (curve[80] / curve[160]).toFixed(1);
    says('amdf', `stops at ${amdf[80].toFixed(2)}`, `${ratio(acf)} times as high`, `${ratio(eta)} times in η`);
    expect(Math.min(...amdf.subarray(25))).toBe(amdf[80]);
    const uncancelled = x.subarray(-80).reduce((sum, sample) => sum + Math.abs(sample), 0) / x.length;
    expect(amdf[80]).toBeCloseTo(uncancelled, 2);
  });

  test('octaves', () => {
    const verdicts = ({ frame }) => ['acf', 'amdf', 'eta'].map((id) => verdictOf(frame, id));
    const before = open('octaves');
    says(
      'octaves',
      `rings at ${VOWELS[before.state.vowel][0]} Hz`,
      'double-pitch error',
      `at ${before.state.pitch} Hz`,
    );
    expect(VOWELS[before.state.vowel][0]).toBe(2 * before.state.pitch);
    expect(verdicts(before)).toEqual(['right', 'right', 'right']);
    expect(verdicts(open('octaves', { noFundamental: true }))).toEqual(['double', 'right', 'right']);
  });

  test('weighting', () => {
    const rates = ({ frames }) => ['acf', 'eta', 'amdf'].map((id) => 100 * errorRate(frames, id));
    const [low, high] = [rates(open('weighting', { snr: 0 })), rates(open('weighting', { snr: 0, pitch: 340 }))];
    says(
      'weighting',
      `ACF is wrong in ${Math.round(low[0])}% of the frames and η in ${Math.round(low[1])}%`,
      `at 340 Hz the ACF is wrong in ${Math.round(high[0])}% and η in ${Math.round(high[1])}%`,
    );
    for (const all of [low, high]) expect(all[2]).toBe(Math.max(...all));
  });

  test('interpolation', () => {
    const { frame, state } = open('interpolation');
    const { none, lagrange, keys } = zoomOnPeak(frame, state).estimates;
    says(
      'interpolation',
      `${frame.referenceHz} Hz is ${(10_000 / frame.referenceHz).toFixed(2)} samples`,
      `${Math.round(none.cents)} cents sharp`,
      `${Math.round(-keys.cents)} cents flat at α = −1`,
      'within half a cent at α = −0.55',
    );
    expect(Math.abs(lagrange.cents)).toBeLessThan(0.5);
    expect(Math.abs(zoomOnPeak(frame, { ...state, alpha: -0.55 }).estimates.keys.cents)).toBeLessThan(0.5);
  });

  test('clipping', () => {
    const { acf } = open('clipping');
    const falsePeak = acf[highestPeak(acf, 25, 90)];
    says('clipping', `false peak of ${falsePeak.toFixed(2)}`, `true one of ${acf[111].toFixed(2)}`, '2.5 and 9 ms');
    const clipped = open('clipping', { centreClip: true }).acf;
    expect(Math.max(...clipped.subarray(25, 91).map(Math.abs))).toBeLessThan(0.01);
    expect(clipped[111]).toBeGreaterThan(0.4);
    says('clipping', '250 Hz in noise at 0 dB, clipping more than doubles');
    const errors = (centreClip) =>
      errorRate(open('clipping', { pitch: 250, noise: 'white', snr: 0, centreClip }).frames, 'acf');
    expect(errors(true)).toBeGreaterThan(Math.max(0.05, 2 * errors(false)));
  });

  test('fundamental', () => {
    says('fundamental', 'at 150 Hz falls by more than 20 dB', 'still say 150 Hz');
    const measure = (noFundamental) => {
      const { damaged, state, frame } = open('fundamental', { noFundamental });
      const staged = new Track(damaged, { method: state.stages, preset: state.preset }, true).catchUp().at(state.frame);
      const { values, step } = staged.curves.find(({ id }) => id === 'spectrum');
      return { levelDb: values[Math.round(150 / step)], pitches: [staged.f0, choiceHz(frame, 'eta')].map(Math.round) };
    };
    expect(measure(false).levelDb - measure(true).levelDb).toBeGreaterThan(20);
    expect(measure(true).pitches).toEqual([150, 150]);
  });
});
