// Muralishankar and Ramakrishnan, section III.
import { telephoneFilter } from '../../dsp/telephone-band.ts';
import { grossPitchError } from '../metrics.ts';
import { type Claim, cellOf, compareRows, isLess } from './claims.ts';
import { atRate, CLEAN, type Contender, type Experiment, noiseConditions, runGrid, snrLabel } from './experiment.ts';
import { syntheticSpeakers } from './speakers.ts';

const PAPER_RATE_HZ = 16_000;
const SNRS_DB = [CLEAN, 20, 10, 5, 0];
const METHODS: Contender[] = [
  ['DCT', { method: 'dct-saf' }],
  ['DFT', { method: 'dft-saf' }],
];

/** The paper gives no error rates. A method that "works" is taken to be wrong in under this percentage of frames. */
const WORKS_PERCENT = 20;

const CLAIMS: Claim[] = [
  {
    text: 'In noise, the DCT makes fewer errors than the DFT.',
    source: 'figure 1(g, h)',
    test: ([full]) => compareRows(full, ['DCT', 'DFT'], [20, 10, 5, 0].map(snrLabel), isLess),
  },
  {
    text: `The DCT works down to 0 dB (under ${WORKS_PERCENT}% gross errors).`,
    source: 'figure 1(h, i)',
    test([full]) {
      const { value, text } = cellOf(full, 'DCT', '0 dB');
      return { checks: [value < WORKS_PERCENT], numbers: `${text}% at 0 dB.` };
    },
  },
  {
    text: `It works on telephone speech (under ${WORKS_PERCENT}% gross errors, and within five points of the full band).`,
    source: 'figure 2',
    test(tables) {
      const [full, telephone] = tables.map((table) => cellOf(table, 'DCT', 'clean'));
      return {
        checks: [telephone.value < WORKS_PERCENT, telephone.value <= full.value + 5],
        numbers: `Without noise, ${telephone.text}% on the telephone and ${full.text}% in the full band.`,
      };
    },
  },
];

export const dct: Experiment = {
  title: 'DCT against DFT spectral autocorrelation',
  paper: {
    authors: 'Muralishankar and Ramakrishnan',
    title: 'Robust pitch detection using DCT based spectral autocorrelation',
  },
  claims: CLAIMS,
  steps: 2 * METHODS.length * SNRS_DB.length,
  run({ recordings, seed, onStep }) {
    const clips = atRate(recordings ?? syntheticSpeakers(seed), PAPER_RATE_HZ);
    const telephoned = clips.map((clip) => ({
      ...clip,
      samples: telephoneFilter(PAPER_RATE_HZ)(clip.samples.slice()),
    }));
    return Object.entries({ 'full band': clips, 'telephone band': telephoned }).map(([band, sound]) => ({
      title: `Gross pitch error, ${band} (%)`,
      across: 'SNR',
      columns: SNRS_DB.map(snrLabel),
      digits: 1,
      plot: 'linear',
      rows: runGrid(METHODS, noiseConditions(sound, SNRS_DB, seed), onStep)((pairs) => 100 * grossPitchError(pairs)),
    }));
  },
};
