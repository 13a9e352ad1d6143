// Tan and Karnjanadecha (2003), sections 4.4 and 4.5.
import type { Settings } from '../../methods/settings.ts';
import { grossPitchError } from '../metrics.ts';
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

export const preprocessing: Experiment = {
  title: 'Low-pass filter, clipping and smoothing',
  claim: 'The low-pass filter clearly helps the ACF, neither step changes the AMDF much, and the median filter helps.',
  steps: 2 * VARIANTS.length * SNRS_DB.length,
  run({ recordings, seed, onStep }) {
    const conditions = noiseConditions(atRate(recordings ?? syntheticSpeakers(seed), PAPER_RATE_HZ), SNRS_DB, seed);
    return Object.entries(METHODS).map(([name, method]) => {
      const contenders = VARIANTS.map(([label, settings]): Contender => [label, { method, settings }]);
      return {
        title: `Gross pitch error of the ${name} (%)`,
        across: 'SNR',
        columns: SNRS_DB.map(snrLabel),
        digits: 1,
        plot: 'linear',
        rows: runGrid(contenders, conditions, onStep)((pairs) => 100 * grossPitchError(pairs)),
      };
    });
  },
};
