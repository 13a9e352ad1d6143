// Yazama, Mitsukura, Fukumi and Akamatsu, tables II to IV.
import { createMarkTracker } from '../../contour/pitch-marks.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { trackSamples } from '../../tracker/track-samples.ts';
import { grossPitchError, markAgreement, meanAbsoluteErrorHz } from '../metrics.ts';
import { type Claim, cellOf, compareRows, isLess, together } from './claims.ts';
import {
  atRate,
  CLEAN,
  type Clip,
  type Contender,
  type Experiment,
  noiseConditions,
  runGrid,
  snrLabel,
} from './experiment.ts';
import { type SyntheticClip, syntheticSpeakers } from './speakers.ts';

const RATE_HZ = 16_000;
const SNRS_DB = [CLEAN, 40, 20, 10, 5];
const TOLERANCES_SAMPLES = [0, 5, 10, 20];
const METHODS: Contender[] = [
  ['FDT', { method: 'fdt' }],
  ['ACF', { method: 'acf' }],
  ['cepstrum', { method: 'cepstrum' }],
];
/** A pulse's valley comes within this time of it. */
const VALLEY_SECONDS = 0.002;

function lowestSample(samples: Float32Array, from: number, to: number): number {
  let lowest = Math.round(from);
  for (let n = lowest; n < to; n++) if (samples[n] < samples[lowest]) lowest = n;
  return lowest;
}

/** The paper's marks are valleys found by eye. Ours are the bottom of the valley that each known pulse makes. */
const trueMarks = ({ samples, pulsesSeconds }: SyntheticClip): number[] =>
  pulsesSeconds.map((time) => lowestSample(samples, time * RATE_HZ, (time + VALLEY_SECONDS) * RATE_HZ));

function fdtMarks({ samples }: Clip): number[] {
  const marks: number[] = [];
  const tracker = createMarkTracker(RATE_HZ, { preset: 'speech' }, (time) => marks.push(Math.round(time * RATE_HZ)));
  tracker.push(samples);
  tracker.flush();
  return marks;
}

/** The baseline: the lowest sample in each of the periods that the ACF reports. */
function acfMarks({ samples }: Clip): number[] {
  const frames = trackSamples(samples, RATE_HZ, { method: 'acf', preset: 'speech' });
  const hop = RATE_HZ / FRAMES_PER_SECOND;
  const marks: number[] = [];
  for (let at = 0; at < samples.length;) {
    const period = RATE_HZ / (frames[Math.round(at / hop)]?.f0 || Number.NaN);
    if (period > 0) marks.push(lowestSample(samples, at, at + period));
    at = period > 0 ? marks[marks.length - 1] + period / 2 : at + hop / 2;
  }
  return marks;
}

function agreements(clips: readonly SyntheticClip[], findMarks: (clip: Clip) => number[]): number[] {
  const pairs = clips.map((clip) => [trueMarks(clip), findMarks(clip)]);
  const total = pairs.reduce((sum, [truth]) => sum + truth.length, 0);
  return TOLERANCES_SAMPLES.map((tolerance) =>
    pairs.reduce(
      (sum, [truth, found]) => sum + (100 * markAgreement(truth, found, tolerance) * truth.length) / total,
      0,
    ),
  );
}

const CLAIMS: Claim[] = [
  {
    text: 'On clean speech the FDT’s error is far below the ACF’s and the cepstrum’s (under half).',
    source: 'table II',
    test([mean]) {
      const against = (rival: string) => compareRows(mean, ['FDT', rival], ['clean'], (own, other) => own < other / 2);
      return together({ ACF: against('ACF'), Cepstrum: against('cepstrum') });
    },
  },
  {
    text: 'It finds at least 75% of the pitch marks exactly, and more than the ACF does.',
    source: 'table III',
    test([, , marks]) {
      const [own, acf] = ['FDT', 'ACF'].map((row) => cellOf(marks, row, '0'));
      return { checks: [own.value >= 75, own.value > acf.value], numbers: `${own.text} against ${acf.text}%.` };
    },
  },
  {
    text: 'From 10 dB down, the cepstrum’s error is below the FDT’s.',
    source: 'table IV',
    test: ([mean]) => compareRows(mean, ['cepstrum', 'FDT'], ['10 dB', '5 dB'], isLess),
  },
];

export const fdt: Experiment = {
  title: 'The fast direct transform against autocorrelation and the cepstrum',
  paper: {
    authors: 'Yazama, Mitsukura, Fukumi and Akamatsu',
    title: 'A simple algorithm of pitch detection by using fast direct transform',
  },
  claims: CLAIMS,
  steps: METHODS.length * SNRS_DB.length + 1,
  run({ recordings, seed, onStep }) {
    const speakers = syntheticSpeakers(seed);
    const rowsOf = runGrid(METHODS, noiseConditions(atRate(recordings ?? speakers, RATE_HZ), SNRS_DB, seed), onStep);
    const markRows = [
      { label: 'FDT', values: agreements(speakers, fdtMarks) },
      { label: 'ACF', values: agreements(speakers, acfMarks) },
    ];
    onStep();
    const bySnr = { across: 'SNR', columns: SNRS_DB.map(snrLabel), digits: 1, plot: 'linear' } as const;
    return [
      { ...bySnr, title: 'Mean absolute error (Hz)', rows: rowsOf(meanAbsoluteErrorHz) },
      { ...bySnr, title: 'Gross pitch error (%)', rows: rowsOf((pairs) => 100 * grossPitchError(pairs)) },
      {
        title: 'True marks found, on synthetic voices (%)',
        across: 'tolerance in samples',
        columns: TOLERANCES_SAMPLES.map(String),
        digits: 1,
        plot: 'linear',
        rows: markRows,
      },
    ];
  },
};
