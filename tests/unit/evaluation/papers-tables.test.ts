// The tables of docs/papers.md are what the experiments give today.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readLabelledClips } from '../../../scripts/corpus.ts';
import { runExperiment } from '../../../src/evaluation/experiments/table.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

/** The cells, without their rows' labels, of each table of figures under an experiment's heading. */
function documentedTables(name) {
  const sections = readFileSync('docs/papers.md', 'utf8').split(/^## /m);
  const section = sections.find((text) => text.split('\n')[0].endsWith(`\`${name}\``));
  return section
    .match(/(^\|.*\n)+/gm)
    .map((table) => table.trim().split('\n').slice(2))
    .map((rows) =>
      rows.map((row) =>
        row
          .split('|')
          .slice(2, -1)
          .map((cell) => cell.trim().replace('−', '-')),
      ),
    )
    .filter((rows) => rows.flat().every((cell) => /^-?[\d.]+$/.test(cell)));
}

const valuesOf = ({ rows }) => rows.map(({ values }) => values);
const beside = (left, right) => valuesOf(left).map((values, row) => [...values, ...valuesOf(right)[row]]);
/** A figure that is the paper's, not ours. */
const THEIRS = undefined;

/** How the page lays out each experiment's results. */
const LAYOUTS = {
  noise: ([gross]) => [[0, 1, 4, 2, 3].map((row) => gross.rows[row].values)],
  interpolation: ([, sine]) => [valuesOf(sine).map((row) => [THEIRS, row[0], THEIRS, row[1], row[5]])],
  dct: ([full, telephone]) => [[...valuesOf(full), ...valuesOf(telephone)]],
  fdt: ([errors, , marks]) => [valuesOf(errors).map((row) => [THEIRS, ...row]), valuesOf(marks)],
  preprocessing: ([acf, amdf]) => [beside(acf, amdf)],
};

describeWithCorpus('the page on the papers', () => {
  it.each(Object.keys(LAYOUTS))('has the figures of the experiment %s', { timeout: 400_000 }, (name) => {
    const documented = documentedTables(name);
    const results = LAYOUTS[name](runExperiment(name, { recordings: readLabelledClips('speech'), seed: 1 }));
    const printed = results.map((rows, table) =>
      rows.map((values, row) =>
        values.map((value, column) => {
          const cell = documented[table][row][column];
          return value === THEIRS ? cell : value.toFixed(cell.split('.')[1]?.length ?? 0);
        }),
      ),
    );
    expect(documented).toEqual(printed);
  });
});
