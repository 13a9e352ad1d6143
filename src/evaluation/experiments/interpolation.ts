// Milivojević, Prlinčević and Kostić, section 4: 256 samples at 8 kHz, and pitches between the lags 64 and 63.
import { type Interpolation, PeakLocator } from '../../dsp/interpolation.ts';
import { Workspace } from '../../dsp/kernels/workspace.ts';
import { highestPeak } from '../../dsp/peaks.ts';
import { resampleAll } from '../../dsp/resampler.ts';
import { makeWindow, WINDOW_NAMES, type WindowName, windowTaper } from '../../dsp/windows.ts';
import { LagCurves } from '../../methods/lag-curves.ts';
import { seededRandom } from '../../synthesis/random.ts';
import { synthesiseVoice } from '../../synthesis/voice.ts';
import { type Claim, cellOf, columnOf, spanOf } from './claims.ts';
import { atRate, type Clip, type Experiment } from './experiment.ts';
import { minus, type ResultTable } from './result-table.ts';

const RATE_HZ = 8000;
const FRAME_SAMPLES = 256;
const HARMONICS = [0.98, 0.34, 0.2, 0.2, 0.34, 0.18, 0.19, 0.2, 0.34, 0.1];
const PITCHES_HZ = Array.from({ length: 100 }, (_, i) => RATE_HZ / 64 + (i / 99) * (RATE_HZ / 63 - RATE_HZ / 64));
/** −1 to −0.2 in the paper's steps of 0.005. */
const ALPHAS = Array.from({ length: 161 }, (_, i) => (i - 200) / 200);
const SHOWN_ALPHAS = [-0.8, -0.7, -0.6, -0.56, -0.53, -0.5, -0.4, -0.3];
/** A recording's true peak is read at this multiple of the rate. */
const OVERSAMPLING = 8;
/** Lower pitches do not fit three times into the frame. */
const LOWEST_RECORDED_HZ = 100;
const CLEAR_PEAK = 0.9;

interface Frame {
  samples: Float32Array;
  trueHz: number;
}

/** Returns a function that gives the ACF of a windowed frame, and its peak within 10% of a pitch, or −1. */
function peakFinder(name: WindowName, correctTaper: boolean, oversampling = 1) {
  const rateHz = oversampling * RATE_HZ;
  const frameSamples = oversampling * FRAME_SAMPLES;
  const curves = new LagCurves({ rateHz, frameSamples, minLag: 2, maxLag: 0.4 * frameSamples }, 1, new Workspace());
  const window = makeWindow(name, frameSamples);
  const taper = windowTaper(window, curves.acf.length);
  return ({ samples, trueHz }: Frame) => {
    curves.compute(
      window.map((weight, n) => weight * samples[n]),
      0,
    );
    const acf = curves.acf.map((value, lag) => (correctTaper ? value / taper[lag] : value));
    return { acf, lag: highestPeak(acf, Math.floor((0.9 * rateHz) / trueHz), Math.ceil((1.1 * rateHz) / trueHz)) };
  };
}

/** Equation 5, with phases from the seed. */
function sineFrames(seed: number): Frame[] {
  const random = seededRandom(seed);
  return PITCHES_HZ.map((trueHz) => {
    const phases = HARMONICS.map(() => 2 * Math.PI * random());
    const step = (2 * Math.PI * trueHz) / RATE_HZ;
    const at = (n: number) =>
      HARMONICS.reduce((sum, level, h) => sum + level * Math.sin((h + 1) * step * n + phases[h]), 0);
    return { trueHz, samples: Float32Array.from({ length: FRAME_SAMPLES }, (_, n) => at(n)) };
  });
}

function vowelFrames(seed: number): Frame[] {
  const random = seededRandom(seed);
  return PITCHES_HZ.map((pitch) => {
    const { samples } = synthesiseVoice({ sampleRate: RATE_HZ, seconds: 0.1 + random() / pitch, pitch });
    return { trueHz: pitch, samples: samples.slice(-FRAME_SAMPLES) };
  });
}

/**
 * A reference contour is less exact than any of these estimates, so it only says where to look. The truth is the same
 * frame's peak at eight times the rate, and only frames with a clear peak are kept.
 */
function recordedFrames(recordings: readonly Clip[]): Frame[] {
  const findPeak = peakFinder('hann', true, OVERSAMPLING);
  const locator = new PeakLocator('lagrange');
  return atRate(recordings, RATE_HZ).flatMap(({ samples, reference }) => {
    const fine = resampleAll(samples, RATE_HZ, OVERSAMPLING * RATE_HZ);
    return reference.flatMap(({ time, f0 }) => {
      const start = Math.round(time * RATE_HZ) - FRAME_SAMPLES / 2;
      if (f0 < LOWEST_RECORDED_HZ || start < 0 || start + FRAME_SAMPLES > samples.length) return [];
      const { acf, lag } = findPeak({ samples: fine.subarray(OVERSAMPLING * start), trueHz: f0 });
      if (!(acf[lag] > CLEAR_PEAK)) return [];
      locator.locate(acf, lag);
      return [{ samples: samples.subarray(start), trueHz: (OVERSAMPLING * RATE_HZ) / locator.position }];
    });
  });
}

/** Equation 4, in Hz², for any interpolation of these frames' peaks. */
function errorMeter(frames: readonly Frame[], window: WindowName, correctTaper: boolean) {
  const findPeak = peakFinder(window, correctTaper);
  const peaks = frames.map((frame) => ({ ...frame, ...findPeak(frame) })).filter(({ lag }) => lag >= 2);
  return (interpolation: Interpolation, alpha?: number) => {
    const locator = new PeakLocator(interpolation, alpha);
    let sum = 0;
    for (const { acf, lag, trueHz } of peaks) {
      locator.locate(acf, lag);
      sum += (RATE_HZ / locator.position - trueHz) ** 2;
    }
    return sum / peaks.length;
  };
}

function tablesFor(signal: string, frames: readonly Frame[], onStep: () => void): ResultTable[] {
  const results = WINDOW_NAMES.map((label) => {
    const mse = errorMeter(frames, label, true);
    const uncorrected = errorMeter(frames, label, false);
    const errors = ALPHAS.map((alpha) => mse('keys', alpha));
    const least = Math.min(...errors);
    const leastUncorrected = Math.min(...ALPHAS.map((alpha) => uncorrected('keys', alpha)));
    onStep();
    return {
      label,
      curve: SHOWN_ALPHAS.map((alpha) => mse('keys', alpha)),
      summary: [
        ALPHAS[errors.indexOf(least)],
        least,
        mse('none'),
        mse('none') / least,
        mse('lagrange'),
        leastUncorrected,
      ],
    };
  });
  return [
    {
      title: `MSE of Keys interpolation, ${signal} (Hz²)`,
      across: 'α',
      columns: SHOWN_ALPHAS.map((alpha) => minus(alpha.toFixed(2))),
      digits: 5,
      plot: 'log',
      rows: results.map(({ label, curve }) => ({ label, values: curve })),
    },
    {
      title: `The best α and its MSE (Hz²), ${signal}`,
      across: 'window',
      columns: ['best α', 'Keys', 'peak picking', 'gain', 'Lagrange', 'Keys, taper left in'],
      digits: [3, 6, 4, 0, 6, 4],
      rows: results.map(({ label, summary }) => ({ label, values: summary })),
    },
  ];
}

const CLAIMS: Claim[] = [
  {
    text: 'Picking the nearest sample gives an MSE of 0.3251 Hz² (within 1%).',
    source: 'figure 2',
    test([, sine]) {
      const errors = columnOf(sine, 'peak picking');
      return {
        checks: errors.map(({ value }) => Math.abs(value / 0.3251 - 1) <= 0.01),
        numbers: `${spanOf(errors)} Hz² over the six windows.`,
      };
    },
  },
  {
    text: 'On the sine signal the best α is about −0.56 (within 0.025).',
    source: 'figures 3 to 8',
    test([, sine]) {
      const alphas = columnOf(sine, 'best α');
      return {
        checks: alphas.map(({ value }) => Math.abs(value + 0.56) <= 0.025),
        numbers: `${spanOf(alphas)} over the six windows.`,
      };
    },
  },
  {
    text: 'Keys interpolation cuts that MSE at least 81 times.',
    source: 'table 1',
    test([, sine]) {
      const picked = columnOf(sine, 'peak picking');
      const asPrinted = columnOf(sine, 'Keys, taper left in')
        .map(({ value }, i) => Math.round(picked[i].value / value))
        .map((value) => ({ value, text: String(value) }));
      const corrected = columnOf(sine, 'gain');
      return {
        checks: [...asPrinted, ...corrected].map(({ value }) => value >= 81),
        numbers: `As the paper describes it: ${spanOf(asPrinted)} times. With the window’s taper divided out: ${spanOf(corrected)} times.`,
      };
    },
  },
  {
    text: 'On a voice, the rectangular window gains the most.',
    source: 'table 2',
    test([, , , voice]) {
      const own = cellOf(voice, 'rectangular', 'gain');
      const others = WINDOW_NAMES.filter((name) => name !== 'rectangular').map((name) => cellOf(voice, name, 'gain'));
      return {
        checks: [others.every(({ value }) => value < own.value)],
        numbers: `It gains ${own.text} times, and the others ${spanOf(others)}.`,
      };
    },
  },
];

export const interpolation: Experiment = {
  title: 'Keys interpolation of the ACF’s peak',
  paper: {
    authors: 'Milivojević, Prlinčević and Kostić',
    title: 'Estimation the fundamental frequency of the speech signal using autocorrelation algorithm',
  },
  claims: CLAIMS,
  steps: 2 * WINDOW_NAMES.length,
  run: ({ recordings, seed, onStep }) => [
    ...tablesFor('sine signal', sineFrames(seed), onStep),
    ...tablesFor('voice', recordings ? recordedFrames(recordings) : vowelFrames(seed), onStep),
  ],
};
