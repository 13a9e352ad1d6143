// Shimamura and Kobayashi (2001), figures 2 to 4.
import { finePitchErrorHz, grossPitchError } from '../metrics.ts';
import { type Claim, cellOf, compareRows, isLess, spanOf, together } from './claims.ts';
import { atRate, CLEAN, type Contender, type Experiment, noiseConditions, runGrid, snrLabel } from './experiment.ts';
import { syntheticSpeakers } from './speakers.ts';

const PAPER_RATE_HZ = 10_000;
const SNRS_DB = [CLEAN, 10, 5, 0, -5];
/** The last shares η's rectangular window, so that the two differ by the weighting alone. */
const METHODS: Contender[] = [
  ['η', { method: 'wacf' }],
  ['ACF', { method: 'acf' }],
  ['AMDF', { method: 'amdf' }],
  ['cepstrum', { method: 'cepstrum' }],
  ['ACF, rectangular', { method: 'acf', settings: { window: 'rectangular' } }],
];
const KS: Contender[] = [1, 8, 128, 1024, 8192, 65536].map((k) => [String(k), { method: 'wacf', settings: { k } }]);
const K_SNRS_DB = [CLEAN, 0, -5];

const VERY_LOW = [0, -5].map(snrLabel);

const CLAIMS: Claim[] = [
  {
    text: 'At very low SNR, η makes far fewer gross errors than the AMDF (under half as many).',
    source: 'figure 3',
    test: ([gross]) => compareRows(gross, ['η', 'AMDF'], VERY_LOW, (eta, amdf) => eta < amdf / 2),
  },
  {
    text: 'At very low SNR, η makes fewer gross errors than the ACF.',
    source: 'figure 3',
    test: ([gross]) =>
      together({
        'With the paper’s Hamming window on the ACF': compareRows(gross, ['η', 'ACF'], VERY_LOW, isLess),
        'With the same window as η': compareRows(gross, ['η', 'ACF, rectangular'], VERY_LOW, isLess),
      }),
  },
  {
    text: 'On clean speech the cepstrum makes fewer gross errors than η.',
    source: 'figure 3',
    test: ([gross]) => compareRows(gross, ['cepstrum', 'η'], ['clean'], isLess),
  },
  {
    text: 'The fine error of η is like the ACF’s and the AMDF’s (at most a quarter more).',
    source: 'figure 4',
    test([, fine]) {
      const against = (rival: string) => compareRows(fine, ['η', rival], ['0 dB'], (eta, other) => eta <= 1.25 * other);
      return together({ ACF: against('ACF'), AMDF: against('AMDF') });
    },
  },
  {
    text: 'Any k up to 128 does as well as k = 1 (within one point).',
    source: 'figure 2',
    test([, , byK]) {
      const rows = byK.rows.map(({ label }) => ({ label, cells: ['1', '8', '128'].map((k) => cellOf(byK, label, k)) }));
      return {
        checks: rows.map(({ cells }) => cells.every(({ value }) => Math.abs(value - cells[0].value) <= 1)),
        numbers: `${rows.map(({ label, cells }) => `${spanOf(cells)}% (${label})`).join(', ')}.`,
      };
    },
  },
];

export const noise: Experiment = {
  title: 'Weighted autocorrelation in white noise',
  paper: {
    authors: 'Shimamura and Kobayashi (2001)',
    title: 'Weighted autocorrelation for pitch extraction of noisy speech',
  },
  claims: CLAIMS,
  steps: METHODS.length * SNRS_DB.length + KS.length * K_SNRS_DB.length,
  run({ recordings, seed, onStep }) {
    const clips = atRate(recordings ?? syntheticSpeakers(seed), PAPER_RATE_HZ);
    const rowsOf = runGrid(METHODS, noiseConditions(clips, SNRS_DB, seed), onStep);
    const rowsByK = runGrid(KS, noiseConditions(clips, K_SNRS_DB, seed), onStep)(grossPitchError);
    const bySnr = { across: 'SNR', columns: SNRS_DB.map(snrLabel), plot: 'linear' } as const;
    return [
      { ...bySnr, title: 'Gross pitch error (%)', digits: 1, rows: rowsOf((pairs) => 100 * grossPitchError(pairs)) },
      { ...bySnr, title: 'Fine pitch error (Hz)', digits: 2, rows: rowsOf(finePitchErrorHz) },
      {
        title: 'Gross pitch error of η (%)',
        across: 'k',
        columns: KS.map(([label]) => label),
        digits: 1,
        plot: 'linear',
        rows: K_SNRS_DB.map((snrDb, i) => ({
          label: snrLabel(snrDb),
          values: rowsByK.map(({ values }) => 100 * values[i]),
        })),
      },
    ];
  },
};
