// Each test quotes a lesson, and measures the claim on that lesson's own settings.
import { describe, expect, test } from 'vitest';
import { DamagedSound } from '../../../../src/app/views/learn/model/damage.ts';
import { fitsLesson, LESSONS, lessonState, withinLesson } from '../../../../src/app/views/learn/model/lessons.ts';
import { describePeriod } from '../../../../src/app/views/learn/model/own-figures.ts';
import { zoomOnPeak } from '../../../../src/app/views/learn/model/peak-zoom.ts';
import { syntheticSound } from '../../../../src/app/views/learn/model/sound.ts';
import {
  choiceHz,
  curveOf,
  lagTrack,
  Track,
  voicingPairs,
  withoutLags,
} from '../../../../src/app/views/learn/model/tracks.ts';
import { countMisses, errorRate, trackErrorRate, verdictOf } from '../../../../src/app/views/learn/model/verdicts.ts';
import { highestPeak } from '../../../../src/dsp/peaks.ts';
import { falseVoicing, grossPitchError, missedVoicing } from '../../../../src/evaluation/metrics.ts';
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
  const { idea, task, notice, prediction } = LESSONS[lesson];
  for (const phrase of phrases) expect(`${idea} ${task} ${notice} Answer: ${prediction.right}.`).toContain(phrase);
}

const overlap = (x, lag, combine) => Array.from(x.subarray(lag), (copy, n) => combine(x[n], copy));
const mismatch = (x, lag) => Math.max(...overlap(x, lag, (a, b) => Math.abs(a - b)));

describe('the lessons', () => {
  test('periodicity', () => {
    const { x, state, frame } = open('periodicity');
    says('periodicity', 'τ = 8.0 ms', `${frame.referenceHz} Hz`, 'again at 16.0 ms', 'Answer: They match again.');
    expect(mismatch(x, state.lag)).toBeGreaterThan(1);
    expect(mismatch(x, 80)).toBeLessThan(0.01);
    expect(mismatch(x, 160)).toBeLessThan(0.01);
  });

  test('acf', () => {
    const { x, acf } = open('acf');
    says(
      'acf',
      `${acf[80].toFixed(2)} at T₀`,
      `${acf[160].toFixed(2)} at 2T₀`,
      'Answer: All positive.',
      'peak at 1.3 ms',
    );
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
      'Answer: Only the ACF.',
      `at ${before.state.pitch} Hz`,
    );
    expect(VOWELS[before.state.vowel][0]).toBe(2 * before.state.pitch);
    expect(verdicts(before)).toEqual(['right', 'right', 'right']);
    expect(verdicts(open('octaves', { noFundamental: true }))).toEqual(['double', 'right', 'right']);
  });

  test('halving', () => {
    says('halving', 'down to 0 dB', 'Answer: Too low.');
    const [quiet, noisy] = [open('halving').frames, open('halving', { snr: 0 }).frames];
    expect(countMisses(quiet, 'amdf')).toEqual({ high: 0, low: 0 });
    expect(countMisses(noisy, 'amdf')).toEqual({ high: 0, low: expect.toSatisfy((count) => count > 20) });
    expect(countMisses(noisy, 'acf')).toEqual({ high: 0, low: 0 });
    const at = (frame, id, periods) => curveOf(frame, id).values[Math.round((periods * 10_000) / frame.referenceHz)];
    const judged = (frames) => frames.filter(({ referenceHz }) => referenceHz > 0);
    const margin = (frames) =>
      judged(frames).reduce((sum, frame) => sum + at(frame, 'amdf', 2) - at(frame, 'amdf', 1), 0);
    expect(margin(noisy)).toBeLessThan(margin(quiet) / 4);

    const doubled = open('halving', { noFundamental: true }).frames.filter(
      (each) => verdictOf(each, 'acf') === 'double',
    );
    expect(doubled.length).toBeGreaterThan(50);
    // With the slope divided out of φ, the true period wins again.
    const stillDoubled = doubled.filter((frame) => at(frame, 'corrected', 0.5) > at(frame, 'corrected', 1));
    expect(stillDoubled.length).toBeLessThan(doubled.length / 10);
    const both = open('halving', { snr: 0, noFundamental: true }).frames;
    const [acf, amdf] = ['acf', 'amdf'].map((id) => countMisses(both, id));
    expect([acf.high > 2 * acf.low, amdf.low > 2 * amdf.high]).toEqual([true, true]);
  });

  test('network', () => {
    says('network', 'down to −8 dB', 'Answer: It still beats η.', 'does not choose among the peaks');
    const { damaged, frames, state } = open('network', { snr: -8 });
    const options = { method: 'wacf-net', preset: state.preset, voicing: false };
    const [whole, ablated] = [undefined, withoutLags].map((each) => new Track(damaged, options, true, each).catchUp());
    for (const { items } of [whole, ablated]) {
      const rate = grossPitchError(items.map(({ f0, referenceHz }) => ({ referenceHz, estimateHz: f0 })));
      expect(rate).toBeLessThan(0.7 * errorRate(frames, 'eta'));
    }
    const beliefs = ({ items }) => items.map((frame) => Math.max(...curveOf(frame, 'belief').values));
    expect(beliefs(ablated)).not.toEqual(beliefs(whole));
  });

  test('weighting', () => {
    const rates = ({ frames }) => ['acf', 'eta', 'amdf'].map((id) => 100 * errorRate(frames, id));
    const [low, high] = [rates(open('weighting', { snr: 0 })), rates(open('weighting', { snr: 0, pitch: 340 }))];
    says(
      'weighting',
      `ACF is wrong in ${Math.round(low[0])}% of the frames and η in ${Math.round(low[1])}%`,
      `at 340 Hz the ACF is wrong in ${Math.round(high[0])}% and η in ${Math.round(high[1])}%`,
    );
    says('weighting', 'Answer: The ACF.');
    expect([low[1] < low[0], high[0] < high[1]]).toEqual([true, true]);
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

  const whole = (share) => `${Math.round(100 * share)}%`;
  const trackWith = ({ damaged }, method, settings) =>
    new Track(damaged, { method, preset: 'speech', voicing: false, settings }, true).catchUp().items;

  test('cepstrum', () => {
    const peakMs = (pitch) =>
      (1000 * curveOf(trackWith(open('cepstrum', { pitch }), 'cepstrum')[100], 'cepstrum').peak).toFixed(1);
    const noisy = open('cepstrum', { pitch: 250, snr: 0 });
    const [cepstrum, eta] = [trackErrorRate(trackWith(noisy, 'cepstrum')), errorRate(noisy.frames, 'eta')];
    says('cepstrum', `from ${peakMs(125)} to ${peakMs(250)} ms`, 'Answer: To the left.');
    says('cepstrum', `cepstrum is wrong in ${whole(cepstrum)} of the frames, and η in ${whole(eta)}`);
  });

  test('yin', () => {
    const lesson = open('yin');
    const [deepest, good, high] = [lesson.state.dip, 0.2, 0.5].map((dip) => trackWith(lesson, 'yin', { dip }));
    says('yin', `YIN is wrong in ${whole(trackErrorRate(deepest))}`, `it is wrong in ${whole(trackErrorRate(high))}`);
    says('yin', 'At 0.2 it is never wrong', 'Answer: Help, then harm.');
    expect(trackErrorRate(good)).toBe(0);
    const sides = (frames) =>
      new Set(
        frames.flatMap(({ f0, referenceHz }) =>
          referenceHz && Math.abs(f0 - referenceHz) >= 10 ? Math.sign(f0 - referenceHz) : [],
        ),
      );
    expect([sides(deepest), sides(high)]).toEqual([new Set([-1]), new Set([1])]);
  });

  test('frame', () => {
    const rate = (frameSamples, pitch = 70) => errorRate(open('frame', { frameSamples, pitch }).frames, 'eta');
    says('frame', `is ${(1000 / 70).toFixed(1)} ms`, `still wrong in ${whole(rate(256))}`, 'With 32.0 ms it is never');
    expect(open('frame').x).toHaveLength(128);
    expect([rate(128), rate(320)]).toEqual([1, 0]);
    for (const pitch of [60, 80]) {
      const periods = (count) => 8 * Math.ceil((count * 10_000) / pitch / 8);
      expect([rate(periods(1.2), pitch) > 0.3, rate(periods(2.2), pitch)]).toEqual([true, 0]);
    }
  });

  test('voicing', () => {
    const rates = (snr, threshold) => {
      const pairs = voicingPairs(open('voicing', { snr }).frames, threshold);
      return [missedVoicing(pairs), falseVoicing(pairs)];
    };
    expect(rates(30, lessonState('voicing').threshold)[1]).toBeGreaterThan(0.5);
    expect(rates(30, 0.8)).toEqual([0, 0]);
    says('voicing', 'of 0.8 makes no mistake', `misses ${whole(rates(0, 0.8)[0])}`, 'Answer: Miss the voice.');
    expect(Math.max(...rates(0, 0.4))).toBeLessThan(0.05);
  });
});

test('for a voice of one’s own, an answer quotes no figure but those of that voice', () => {
  for (const { ownNotice, ownTask = '' } of Object.values(LESSONS))
    expect(`${ownNotice} ${ownTask}`.replace(/2T₀|T₀\/2/g, '')).not.toMatch(/\d/);
  const { frame } = open('acf');
  expect(describePeriod(frame, 'acf')).toBe('your T₀ is 8.0 ms, and φ is 0.70 there and 0.40 at 2T₀.');
  expect(describePeriod(open('acf', { pitch: 80 }).frame, 'amdf')).toMatch(
    /^your T₀ is 12.5 ms, and ψ is 0.\d\d there.$/,
  );
  expect(describePeriod({ ...frame, referenceHz: 0 }, 'acf')).toBeUndefined();
});

test('every prediction offers its right answer', () => {
  for (const { prediction } of Object.values(LESSONS)) expect(prediction.choices).toContain(prediction.right);
});

test('a lesson’s own view holds only the settings that it shows', () => {
  const fits = (lesson, changes) => fitsLesson({ ...lessonState(lesson), ...changes });
  expect(fits('weighting', { snr: 0, pitch: 340, frame: 7, projector: true })).toBe(true);
  expect(fits('halving', { source: 'microphone', preset: 'voice' })).toBe(true);
  for (const hidden of [{ k: 8 }, { panel: 'compare' }, { source: 'recording' }, { methods: ['yin'] }])
    expect(fits('halving', hidden)).toBe(false);
  expect(withinLesson({ ...lessonState('weighting'), snr: 0, k: 8 })).toEqual({ ...lessonState('weighting'), snr: 0 });
});
