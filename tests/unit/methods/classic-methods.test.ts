import { describe, expect, test } from 'vitest';
import { readLabelledClips } from '../../../scripts/corpus.ts';
import { Workspace } from '../../../src/dsp/kernels/workspace.ts';
import { LinearPredictor } from '../../../src/dsp/linear-prediction.ts';
import { centsBetween } from '../../../src/dsp/units.ts';
import { makeWindow } from '../../../src/dsp/windows.ts';
import { alignContours } from '../../../src/evaluation/align.ts';
import { pitchAccuracy } from '../../../src/evaluation/metrics.ts';
import { clipFrame } from '../../../src/methods/preparation.ts';
import { METHOD_NAMES, METHODS } from '../../../src/methods/table.ts';
import { mixAtSnr, synthesiseNoise } from '../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { PitchTracker } from '../../../src/tracker/pitch-tracker.ts';
import { PRESET_NAMES } from '../../../src/tracker/presets.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

const RATE = 16_000;
const CLASSIC = METHOD_NAMES.filter((name) => 'smoothing' in METHODS[name].settings);
const voice = (pitch, seconds = 0.5) => synthesiseVoice({ sampleRate: RATE, seconds, pitch, vowel: 'e' }).samples;
const noise = (length) => synthesiseNoise('white', length, RATE, seededRandom(1));
const steady = (samples, options) => trackSamples(samples, RATE, options).slice(10, -10);
const worstCents = (frames, hz) => Math.max(...frames.map(({ f0 }) => Math.abs(centsBetween(f0, hz))));

function curvesAt(samples, options, frame) {
  let curves = [];
  const onFrame = ({ time }) => {
    if (Math.round(time * 100) === frame) curves = structuredClone(tracker.curves());
  };
  const tracker = new PitchTracker({ ...options, sampleRate: RATE, onFrame });
  tracker.push(samples);
  return Object.fromEntries(curves.map((curve) => [curve.id, curve]));
}

function extremes(spec) {
  if (spec.kind === 'number') return [spec.min, spec.max];
  return spec.kind === 'choice' ? spec.choices : [true, false];
}

describe.each(CLASSIC)('%s', (method) => {
  test.each(PRESET_NAMES)('follows a vowel with the %s preset', (preset) => {
    // A whole lag at every rate. Otherwise a multiple of the period may fall nearer one, and win on the clipped AMDF.
    const frames = steady(voice(200), { method, preset });
    const right = frames.filter(({ f0 }) => Math.abs(centsBetween(f0, 200)) < 60);
    expect(right.length / frames.length).toBeGreaterThan(0.8);
  });

  test('hears nothing in silence, and little in noise', () => {
    for (const frame of steady(new Float32Array(RATE / 2), { method, voicing: false })) expect(frame.f0).toBe(0);
    const frames = steady(noise(2 * RATE), { method, preset: 'speech' });
    expect(frames.filter(({ f0 }) => f0 > 0).length / frames.length).toBeLessThan(0.2);
  });

  test('does not depend on the level', () => {
    const loud = steady(voice(220), { method });
    const quiet = voice(220).map((sample) => sample / 1024);
    expect(steady(quiet, { method }).map(({ f0 }) => f0)).toEqual(loud.map(({ f0 }) => expect.closeTo(f0, 2)));
  });

  test('gives sound frames at the extremes of every setting', () => {
    const samples = Float32Array.from([...voice(150, 0.1), ...Array(1600).fill(0), 1e9, ...noise(800)]);
    for (const [name, spec] of Object.entries(METHODS[method].settings)) {
      for (const value of extremes(spec)) {
        const frames = trackSamples(samples, RATE, { method, voicing: false, settings: { [name]: value } });
        const wrong = frames.filter(
          ({ f0, confidence }) => !(f0 >= 0 && f0 < 1400 && confidence >= 0 && confidence <= 1),
        );
        expect(wrong, `${name}=${value}`).toEqual([]);
      }
    }
  });

  test('gives the same frames for any block size, also when smoothing', () => {
    const samples = mixAtSnr(voice(180), noise(RATE), 5);
    const options = { method, settings: { smoothing: 'median-and-jumps' } };
    const frames = [];
    const tracker = new PitchTracker({ ...options, sampleRate: RATE, onFrame: (frame) => frames.push({ ...frame }) });
    for (let at = 0; at < samples.length; at += 37) tracker.push(samples.subarray(at, at + 37));
    tracker.flush();
    expect(frames).toEqual(trackSamples(samples, RATE, options));
  });

  test('shows the period or the marks that it found on a curve', () => {
    const curves = Object.values(curvesAt(voice(200), { method, preset: 'speech' }, 25));
    const shown = curves.flatMap(({ axis, peak, marks }) => {
      if (marks) return [1 / (marks[3] - marks[2])];
      return peak ? [axis === 'lag' ? 1 / peak : peak] : [];
    });
    expect(shown.length).toBeGreaterThan(0);
    for (const hz of shown) expect(Math.abs(centsBetween(hz, 200))).toBeLessThan(60);
  });
});

describe('settings', () => {
  const tone = synthesiseTone({ sampleRate: RATE, seconds: 0.5, pitch: 131, harmonics: [1, 0.5, 0.3] });

  test('the taper correction removes the pull towards short lags', () => {
    const error = (taperCorrection) => worstCents(steady(tone, { method: 'acf', settings: { taperCorrection } }), 131);
    expect(error(false)).toBeGreaterThan(8);
    expect(error(true)).toBeLessThan(2);
  });

  test('without interpolation the period is a whole number of samples', () => {
    const [{ f0 }] = steady(tone, { method: 'wacf', settings: { interpolation: 'none' } });
    expect(f0).toBe(10_000 / 76);
  });

  test('live smoothing is the median of the unsmoothed frames, at the same times', () => {
    const samples = mixAtSnr(voice(120, 1), noise(RATE), -8);
    const raw = trackSamples(samples, RATE, { method: 'acf', voicing: false, settings: { threshold: 0 } });
    const live = trackSamples(samples, RATE, { method: 'acf', settings: { threshold: 0, smoothing: 'median' } });
    for (let i = 2; i < raw.length - 2; i++) {
      const around = raw.slice(i - 2, i + 3).map(({ f0 }) => f0);
      const { time, confidence } = raw[i];
      expect(live[i]).toMatchObject({ time, confidence, f0: around.sort((a, b) => a - b)[2] });
    }
  });

  test('live smoothing repairs a short jump that the median leaves', () => {
    const slip = synthesiseTone({ sampleRate: RATE, seconds: 1, pitch: (t) => (t > 0.5 && t < 0.54 ? 400 : 200) });
    const error = (smoothing) =>
      worstCents(steady(slip, { method: 'acf', voicing: false, settings: { smoothing } }), 200);
    expect(error('median')).toBeGreaterThan(1100);
    expect(error('median-and-jumps')).toBeLessThan(300);
  });

  test('an impossible one is refused with the valid values', () => {
    const track = (settings) => () => trackSamples(tone, RATE, { method: 'acf', settings });
    expect(track({ window: 'flat' })).toThrow(/hamming, hann, blackman, rectangular, kaiser, triangular/);
    expect(track({ alpha: 1 })).toThrow(/from -1 to 0/);
    expect(track({ k: 1 })).toThrow(/no setting "k"/);
  });
});

describe('stages', () => {
  test('clipping is at 68% of the smaller end-third peak', () => {
    const clipped = (centre, infinite) => {
      const frame = Float32Array.of(100, -50, 300, 10, -200, 70);
      clipFrame(frame, centre, infinite);
      return [...frame];
    };
    expect(clipped(true, false)).toEqual([32, 0, 232, 0, -132, 2]);
    expect(clipped(true, true)).toEqual([1, 0, 1, 0, -1, 1]);
    expect(clipped(false, true)).toEqual([1, -1, 1, 1, -1, 1]);
  });

  test('linear prediction recovers the input of an all-pole filter', () => {
    const source = noise(4002);
    const workspace = new Workspace();
    const filtered = workspace.floats(source.length);
    filtered.set(source);
    for (let n = 2; n < filtered.length; n++) filtered[n] += 1.2 * filtered[n - 1] - 0.7 * filtered[n - 2];
    const residual = workspace.floats(4000);
    new LinearPredictor(2, makeWindow('hamming', 4000), workspace).residual(filtered, residual);
    for (let n = 0; n < 4000; n += 100) expect(Math.abs(residual[n] - source[n + 2])).toBeLessThan(0.25);
  });

  test('the spectrum of dct-saf is the DCT-II of the residual, tapered over its upper half', () => {
    const { residual, spectrum, saf } = curvesAt(voice(200), { method: 'dct-saf', preset: 'speech' }, 25);
    const dct = (k) => residual.values.reduce((sum, x, n) => sum + x * Math.cos((Math.PI * k * (n + 0.5)) / 1024), 0);
    expect(spectrum.values[77]).toBeCloseTo(Math.abs(dct(77)), 5);
    expect(spectrum.values[768]).toBeCloseTo(Math.abs(dct(768)) / 2, 5);
    expect([saf.values.length, saf.step, saf.values[0]]).toEqual([128, 7.8125, expect.closeTo(1, 6)]);
  });
});

describeWithCorpus('on clean female speech', () => {
  test.each(CLASSIC)('%s is within 100 cents on three quarters of the voiced frames', (method) => {
    const pairs = readLabelledClips('speech')
      .filter(({ name }) => /^(fda-sb|keele-f)/.test(name))
      .flatMap(({ samples, sampleRate, reference }) =>
        alignContours(reference, trackSamples(samples, sampleRate, { method, preset: 'speech', voicing: false })),
      );
    expect(pitchAccuracy(pairs, 100)).toBeGreaterThanOrEqual(0.75);
  });
});
