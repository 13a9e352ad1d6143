import { describe, expect, test } from 'vitest';
import { syntheticSpeakers } from '../../../src/evaluation/experiments/speakers.ts';
import { EXPERIMENT_NAMES, runExperiment } from '../../../src/evaluation/experiments/table.ts';

const cell = (table, row, column) =>
  table.rows.find(({ label }) => label === row).values[table.columns.indexOf(column)];
const shorten = (clip) => ({ ...clip, samples: clip.samples.slice(0, 16_000), reference: clip.reference.slice(0, 98) });
const recordings = syntheticSpeakers(7)
  .filter((_, i) => i % 3 === 1)
  .map(shorten);

describe('the interpolation experiment', () => {
  const [, sine, , voice] = runExperiment('interpolation');

  test.each(['hamming', 'hann', 'blackman', 'kaiser', 'triangular'])('finds the paper’s figures with %s', (window) => {
    expect(cell(sine, window, 'best α')).toBeCloseTo(-0.56, 2);
    expect(cell(sine, window, 'peak picking')).toBeCloseTo(0.325, 3);
    expect(cell(sine, window, 'gain')).toBeGreaterThan(325);
    expect(cell(voice, window, 'gain')).toBeGreaterThan(33);
  });

  test('shows what the taper costs', () => {
    expect(cell(sine, 'hamming', 'Keys, taper left in')).toBeCloseTo(0.025, 2);
  });
});

describe('the experiments', () => {
  test.each(EXPERIMENT_NAMES)('%s fills its tables from recordings, and reports progress to the end', (name) => {
    const shares = [];
    const tables = runExperiment(name, { recordings, onProgress: (share) => shares.push(share) });
    for (const { rows, columns } of tables) {
      for (const { values } of rows) expect(values.filter(Number.isFinite)).toHaveLength(columns.length);
    }
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test('depend on the seed alone', () => {
    const run = (seed) => runExperiment('dct', { recordings: recordings.slice(0, 1), seed });
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  test('rank η above the AMDF and the cepstrum at 0 dB', () => {
    const [gross] = runExperiment('noise', { recordings });
    expect(cell(gross, 'η', 'clean')).toBeLessThan(2);
    for (const rival of ['AMDF', 'cepstrum']) {
      expect(cell(gross, 'η', '0 dB')).toBeLessThan(cell(gross, rival, '0 dB') / 2);
    }
  });
});
