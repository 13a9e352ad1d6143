// Shimamura and Kobayashi (2001), figures 2 to 4.
import { finePitchErrorHz, grossPitchError } from '../metrics.ts';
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

export const noise: Experiment = {
  title: 'Weighted autocorrelation in white noise',
  claim:
    'At very low SNR, η makes moderately fewer gross errors than the ACF and far fewer than the AMDF. Any k up to 128 does as well.',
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
