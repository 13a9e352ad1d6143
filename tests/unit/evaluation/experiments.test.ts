import { describe, expect, test } from 'vitest';
import { compareRows, isLess, judgeClaims } from '../../../src/evaluation/experiments/claims.ts';
import { syntheticSpeakers } from '../../../src/evaluation/experiments/speakers.ts';
import { EXPERIMENT_NAMES, EXPERIMENTS, runExperiment } from '../../../src/evaluation/experiments/table.ts';

const cell = (table, row, column) =>
  table.rows.find(({ label }) => label === row).values[table.columns.indexOf(column)];
const shorten = (clip) => ({ ...clip, samples: clip.samples.slice(0, 16_000), reference: clip.reference.slice(0, 98) });
const recordings = syntheticSpeakers(7)
  .filter((_, i) => i % 3 === 1)
  .map(shorten);

describe('the interpolation experiment', () => {
  const tables = runExperiment('interpolation');
  const [, sine, , voice] = tables;

  test.each(['hamming', 'hann', 'blackman', 'kaiser', 'triangular'])('finds the paper’s figures with %s', (window) => {
    expect(cell(sine, window, 'best α')).toBeCloseTo(-0.56, 2);
    expect(cell(sine, window, 'peak picking')).toBeCloseTo(0.325, 3);
    expect(cell(sine, window, 'gain')).toBeGreaterThan(325);
    expect(cell(voice, window, 'gain')).toBeGreaterThan(33);
  });

  test('judges the paper’s claims by this run’s tables', () => {
    const outcomes = (all) => judgeClaims(EXPERIMENTS.interpolation.claims, all).findings.map(({ outcome }) => outcome);
    expect(outcomes(tables)).toEqual(['holds', 'holds', 'holds in part', 'fails']);
    const other = structuredClone(tables);
    for (const { values } of other[1].rows) values[0] = -0.3;
    other[3].rows.find(({ label }) => label === 'rectangular').values[3] = 1e9;
    expect(outcomes(other)).toEqual(['holds', 'fails', 'holds in part', 'holds']);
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
    for (const { numbers } of judgeClaims(EXPERIMENTS[name].claims, tables).findings)
      expect(numbers).toMatch(/^(?!.*(NaN|undefined|n\/a)).*\d/);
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

describe('a verdict', () => {
  const rows = [
    { label: 'new', values: [1, 5.01, 9] },
    { label: 'old', values: [2, 5.04, 3] },
  ];
  const table = { title: 'Error (Hz)', columns: ['a', 'b', 'c'], digits: 1, rows };
  const claim = (columns) => ({ test: ([each]) => compareRows(each, ['new', 'old'], [...columns], isLess) });
  const judge = (...columns) => judgeClaims(columns.map(claim), [table]);

  test('goes by every case, and by the digits shown', () => {
    expect(judge('a', 'ac', 'b', 'c')).toMatchObject({
      outcome: 'holds in part',
      summary: 'Of 4 claims, 1 holds, 1 holds in part, 1 ties and 1 fails.',
      findings: [
        { outcome: 'holds' },
        { outcome: 'holds in part', numbers: '1.0 against 2.0 Hz (a), 9.0 against 3.0 Hz (c).' },
        { outcome: 'ties', numbers: '5.0 against 5.0 Hz (b).' },
        { outcome: 'fails' },
      ],
    });
    expect([judge('a', 'a').outcome, judge('b', 'c').outcome]).toEqual(['holds', 'fails']);
    expect(['ab', 'bb', 'bc'].map((cases) => judge(cases).outcome)).toEqual(['holds in part', 'ties', 'fails']);
  });
});
