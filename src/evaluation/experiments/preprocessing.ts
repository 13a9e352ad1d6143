// Tan and Karnjanadecha (2003), sections 4.4 and 4.5.
import type { Settings } from '../../methods/settings.ts';
import { grossPitchError } from '../metrics.ts';
import { type Claim, compareRows, isLess, together } from './claims.ts';
import { atRate, CLEAN, type Contender, type Experiment, noiseConditions, runGrid, snrLabel } from './experiment.ts';
import { syntheticSpeakers } from './speakers.ts';

const PAPER_RATE_HZ = 10_000;
const SNRS_DB = [CLEAN, 10, 0];
const NEITHER = { lowPass: false, centreClip: false, infiniteClip: false };
const VARIANTS: [string, Settings][] = [
  ['neither', NEITHER],
  ['low-pass', { ...NEITHER, lowPass: true }],
  ['clipping', { lowPass: false }],
  ['both', {}],
  ['both, median', { smoothing: 'median' }],
  ['both, median, jumps', { smoothing: 'median-and-jumps' }],
];
const METHODS = { ACF: 'clipped-acf', AMDF: 'clipped-amdf' } as const;

const COLUMNS = SNRS_DB.map(snrLabel);

const CLAIMS: Claim[] = [
  {
    text: 'The low-pass filter clearly helps the ACF (a tenth fewer errors).',
    source: 'figure 11',
    test: ([acf]) => compareRows(acf, ['low-pass', 'neither'], COLUMNS, (after, before) => after < 0.9 * before),
  },
  {
    text: 'Clipping helps the ACF.',
    source: 'figure 1',
    test: ([acf]) => compareRows(acf, ['clipping', 'neither'], COLUMNS, isLess),
  },
  {
    text: 'Neither step changes the AMDF much (by under a quarter).',
    source: 'figure 10',
    test([, amdf]) {
      const isAlike = (after: number, before: number) => Math.abs(after - before) <= before / 4;
      const step = (row: string) => compareRows(amdf, [row, 'neither'], ['10 dB', '0 dB'], isAlike);
      return together({ 'Low-pass': step('low-pass'), Clipping: step('clipping') });
    },
  },
  {
    text: 'The median filter helps the ACF.',
    source: 'figure 9',
    test: ([acf]) => compareRows(acf, ['both, median', 'both'], COLUMNS, isLess),
  },
];

export const preprocessing: Experiment = {
  title: 'Low-pass filter, clipping and smoothing',
  paper: {
    authors: 'Tan and Karnjanadecha (2003)',
    title: 'Pitch detection algorithm: autocorrelation method and AMDF',
  },
  claims: CLAIMS,
  steps: 2 * VARIANTS.length * SNRS_DB.length,
  run({ recordings, seed, onStep }) {
    const conditions = noiseConditions(atRate(recordings ?? syntheticSpeakers(seed), PAPER_RATE_HZ), SNRS_DB, seed);
    return Object.entries(METHODS).map(([name, method]) => {
      const contenders = VARIANTS.map(([label, settings]): Contender => [label, { method, settings }]);
      return {
        title: `Gross pitch error of the ${name} (%)`,
        across: 'SNR',
        columns: COLUMNS,
        digits: 1,
        plot: 'linear',
        rows: runGrid(contenders, conditions, onStep)((pairs) => 100 * grossPitchError(pairs)),
      };
    });
  },
};
