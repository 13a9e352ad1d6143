import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { readLabels, writeAudacityLabels } from '../../../src/formats/labels.ts';
import { writeTiers } from '../../../src/formats/praat.ts';
import { readContour } from '../../../src/formats/read-contour.ts';
import { written } from '../../support/contours.ts';
import { describeWithCorpus } from '../../support/corpus.ts';
import { describeWithTool, temporaryFolder } from '../../support/tools.ts';

const HEAD = 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n';
const SHORT = `${HEAD}0\n2\n<exists>\n2\n"IntervalTier"\n"mots"\n0\n2\n2\n-0\n5e-1\n""\n0.5\n2\n"é ""1"" [2]\n! 3"\n"TextTier"\n"tons"\n0\n2\n1\n1.25\n"H*"\n`;
const LONG = `${HEAD}xmin = 0\nxmax = 2 ! 7 "seconds"\ntiers? <exists>\nsize = 2\nitem []:
  item [1]:\n class = "IntervalTier"\n name = "mots"\n xmin = 0\n xmax = 2\n intervals: size = 2
   intervals [1]:\n xmin = 0\n xmax = .5\n text = " "
   intervals [2]:\n xmin = 0.5\n xmax = 2\n text = "é ""1"" [2]\n! 3"
  item[2]\n class = "TextTier"\n name = "tons"\n xmin = 0\n xmax = 2\n points: size = 1
   points [1]:\n number = 1.25\n mark = "H*"`;
const CHRONOLOGICAL = `"Praat chronological TextGrid text file"\n0 2 ! Time domain.\n2\n"IntervalTier" "mots" 0 2\n"TextTier" "tons" 0 2
1 0 0.5 ""\n1 0.5 2 "é ""1"" [2]\n! 3"\n2 1.25 "H*"`;
const SPANS = { gridSpan: { start: 0, end: 2 }, span: { start: 0, end: 2 } };
const withoutSources = (tiers) => tiers.map(({ source, ...tier }) => tier);

test.each(Object.entries({ SHORT, LONG, CHRONOLOGICAL }))('a %s TextGrid is read in any encoding', (_, text) => {
  const blank = { start: 0, end: 0.5, text: text === LONG ? ' ' : '' };
  const wide = Buffer.from(`\uFEFF${text}`, 'utf16le');
  const windows = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`);
  for (const file of [Buffer.from(text), windows, Buffer.from(text, 'latin1'), wide, Buffer.from(wide).swap16()]) {
    expect(readLabels(file)).toEqual([
      { name: 'mots', labels: [{ start: 0.5, end: 2, text: 'é "1" [2]\n! 3' }], source: { ...SPANS, blanks: [blank] } },
      {
        name: 'tons',
        isPoints: true,
        labels: [{ start: 1.25, end: 1.25, text: 'H*' }],
        source: { ...SPANS, blanks: [] },
      },
    ]);
  }
});

test('Audacity’s labels go in and out', () => {
  const [intervals, points] = readLabels(
    Buffer.from('1,5\t2\tb c\r\n\\\t80\t300\r\n0.25\t1\t\r\n3\t3\tclick\r\n'),
    'mine',
  );
  expect([...writeAudacityLabels(intervals)].join('')).toBe('0.250000\t1.000000\t\n1.500000\t2.000000\tb c\n');
  expect(points).toEqual({ name: 'mine (points)', isPoints: true, labels: [{ start: 3, end: 3, text: 'click' }] });
});

test.each([
  [SHORT.slice(0, -6), /ends where a label/],
  [SHORT.replace('5e-1', '5x'), /Line 14: there should be an end time, not 5x/],
  [SHORT.replace('TextGrid', 'Pitch 1'), /a Praat Pitch, not a TextGrid/],
  ['ooBinaryFile\x08TextGrid', /Save as text file/],
  ['1\t2\ta\n4\t3\tb', /Line 2: the label ends before/],
  ['time,f0\n0,100', /Line 1: this is neither/],
])('a bad file of labels is refused with its cause: %#', (text, message) => {
  expect(() => readLabels(Buffer.from(text))).toThrow(message);
});

describeWithTool('praat')('what Praat makes of our files', () => {
  const folder = temporaryFolder();

  /** Praat opens the text, and saves it again in its short form. */
  function throughPraat(text) {
    writeFileSync(join(folder, 'in'), text);
    writeFileSync(join(folder, 'copy.praat'), 'Read from file: "in"\nSave as short text file: "out"');
    execFileSync('praat', ['--run', join(folder, 'copy.praat')]);
    return readFileSync(join(folder, 'out'));
  }

  test('points stay points, and labels that overlap go to another tier', () => {
    const [words, tones] = readLabels(Buffer.from(SHORT));
    const late = { start: 1, end: 3, text: '聲' };
    const grid = [...writeTiers([{ ...words, labels: [...words.labels, late] }, tones], 2)].join('');
    expect(withoutSources(readLabels(throughPraat(grid)))).toEqual(
      withoutSources([words, { name: 'mots 2', labels: [late] }, tones]),
    );
  });

  test('a corrected contour says so, and still opens', () => {
    const frames = [100, 200].map((f0, i) => ({ time: i / 100, f0, confidence: 1 }));
    const analysis = {
      name: 'a',
      durationSeconds: 0.02,
      frames,
      corrections: [{ start: 0.01, end: 0.02, kind: 'octave' }],
    };
    expect(written('pitchtier', analysis)).toContain('! corrected');
    for (const file of [throughPraat(written('pitchtier', analysis)), written('csv', analysis)])
      expect(readContour(file).map(({ f0 }) => f0)).toEqual([100, 200]);
    expect(withoutSources(readLabels(throughPraat(written('textgrid', analysis)))).at(-1)).toEqual({
      name: 'corrected',
      labels: [{ start: 0.01, end: 0.02, text: 'octave' }],
    });
  });
});

describeWithCorpus('the Praat files of other programs', () => {
  const read = (name) => readFileSync(join(CORPUS, 'praat', name));

  test('all open, and the long and short forms agree', () => {
    const grids = readdirSync(join(CORPUS, 'praat')).filter((name) => name.endsWith('.TextGrid'));
    expect(grids).toHaveLength(9);
    for (const name of grids) expect(readLabels(read(name))[0].labels.length, name).toBeGreaterThan(3);
    expect(readLabels(read('mary_longfile.TextGrid'))).toEqual(readLabels(read('mary.TextGrid')));
    expect(readLabels(read('mary.TextGrid'))[0].labels[1].text).toBe('ə');
    for (const name of ['mary.PitchTier', 'mary_longfile.PitchTier']) {
      const points = readContour(read(name));
      expect([points.length, points[0]]).toEqual([109, { time: expect.closeTo(0.365), f0: expect.closeTo(104.93) }]);
    }
  });
});
