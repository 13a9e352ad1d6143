// Muralishankar and Ramakrishnan, section III.
import { telephoneFilter } from '../../dsp/telephone-band.ts';
import { grossPitchError } from '../metrics.ts';
import { atRate, CLEAN, type Contender, type Experiment, noiseConditions, runGrid, snrLabel } from './experiment.ts';
import { syntheticSpeakers } from './speakers.ts';

const PAPER_RATE_HZ = 16_000;
const SNRS_DB = [CLEAN, 20, 10, 5, 0];
const METHODS: Contender[] = [
  ['DCT', { method: 'dct-saf' }],
  ['DFT', { method: 'dft-saf' }],
];

export const dct: Experiment = {
  title: 'DCT against DFT spectral autocorrelation',
  claim: 'The DCT does better than the DFT in noise, works down to 0 dB, and works on telephone speech.',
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
