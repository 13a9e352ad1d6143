import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addLabel, moveBoundary } from '../../../src/contour/tier-edits.ts';
import { describeMisfit, readLabels } from '../../../src/formats/labels.ts';
import { writeTiers } from '../../../src/formats/praat.ts';
import { isTiers } from '../../../src/formats/versioned-json.ts';
import { written } from '../../support/contours.ts';
import { describeWithTool, temporaryFolder } from '../../support/tools.ts';

const quote = (text) => `"${text.replaceAll('"', '""')}"`;
const text = fc.oneof(
  fc.constantFrom('', '', ' ', '@U'),
  fc.string({ unit: fc.constantFrom(...'a "!\n\t[]<>é聲😀1'), maxLength: 6 }),
);
const tier = fc.record({
  isPoints: fc.boolean(),
  isShorter: fc.boolean(),
  items: fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 999 }), text), { maxLength: 8, selector: ([at]) => at }),
  lastText: text,
});

/** In Praat's short form. */
const textGrid = fc
  .tuple(fc.constantFrom(0, -0.5, 12.25), fc.array(tier, { minLength: 1, maxLength: 4 }))
  .map(([start, tiers]) => {
    const lines = tiers.flatMap(({ isPoints, isShorter, items, lastText }, index) => {
      const marks = items.toSorted(([a], [b]) => a - b).map(([at, text]) => [start + at / 700, quote(text)]);
      const end = start + (isShorter ? 1.5 : 2);
      const intervals = [...marks, [end, quote(lastText)]].map((mark, i) => [marks[i - 1]?.[0] ?? start, ...mark]);
      const body = isPoints ? marks : intervals;
      return [
        quote(isPoints ? 'TextTier' : 'IntervalTier'),
        quote(`tier ${index}`),
        start,
        end,
        body.length,
        ...body.flat(),
      ];
    });
    const head = [
      'File type = "ooTextFile"',
      'Object class = "TextGrid"',
      '',
      start,
      start + 2,
      '<exists>',
      tiers.length,
    ];
    return `${[...head, ...lines].join('\n')}\n`;
  });

const saved = (tiers, seconds = 1.7) => [...writeTiers(tiers, seconds)].join('');

describeWithTool('praat')('with Praat as the reader', () => {
  const folder = temporaryFolder();
  const read = (name) => readFileSync(join(folder, name));

  test('a TextGrid comes out as it went in, from its text or its binary form', async () => {
    const grids = await fc.sample(textGrid, { seed: 1, numRuns: 60 });
    const script = grids.flatMap((grid, i) => {
      const stored = JSON.parse(JSON.stringify(readLabels(Buffer.from(grid))));
      expect(isTiers(stored)).toBe(true);
      writeFileSync(join(folder, `${i}.in`), grid);
      writeFileSync(join(folder, `${i}.out`), saved(stored));
      return ['in', 'out'].map((side) => `Read from file: "${i}.${side}"\nSave as binary file: "${i}.${side}.bin"`);
    });
    writeFileSync(join(folder, 'copy.praat'), script.join('\n'));
    execFileSync('praat', ['--run', join(folder, 'copy.praat')]);
    grids.forEach((grid, i) => {
      expect(read(`${i}.out.bin`).equals(read(`${i}.in.bin`)), grid).toBe(true);
      expect(readLabels(read(`${i}.in.bin`))).toEqual(readLabels(Buffer.from(grid)));
    });
  });
});

const GRID = '"ooTextFile" "TextGrid" 0 4 <exists> 1 "IntervalTier" "notes" 0 4 4 0 1 "" 1 2 "" 2 3 "a" 3 4 ""';
const [NOTES] = readLabels(Buffer.from(GRID));
const boundariesOf = (tier) => [...saved([tier]).matchAll(/^ {12}xmax = (.*)/gm)].map(([, end]) => Number(end));

test('an edit keeps the boundaries between blanks, and leaves none where a label was', () => {
  expect(boundariesOf(moveBoundary(NOTES, NOTES.labels[0], 'start', 2.5))).toEqual([1, 2.5, 3, 4]);
  expect(boundariesOf(addLabel(NOTES, { start: 0.5, end: 1.5, text: 'b' }))).toEqual([0.5, 1.5, 2, 3, 4]);
});

test('no tier that we add takes the name of another', () => {
  const overlapping = { name: 'notes', labels: [0, 0.1, 0.2].map((start) => ({ start, end: 1, text: 'x' })) };
  const file = written('textgrid', { name: 'a', durationSeconds: 1, frames: [], tiers: [overlapping] });
  expect(readLabels(Buffer.from(file)).map(({ name }) => name)).toEqual([
    'notes',
    'notes 3',
    'notes 4',
    'notes 2',
    'syllables',
  ]);
});

test('a TextGrid that is longer or shorter than its sound is remarked on', () => {
  expect([4.05, 2, 3.5, 9].map((seconds) => describeMisfit([NOTES], seconds))).toEqual([
    undefined,
    expect.stringContaining('ends at 2.00 s, but "a" at 3.00 s'),
    expect.stringContaining('ends at 3.50 s, but the TextGrid at 4.00 s'),
    expect.stringContaining('ends at 9.00 s, but the TextGrid at 4.00 s'),
  ]);
});
