import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import MIDIFile from 'midifile';
import { describe, expect, test } from 'vitest';
import { findNotes } from '../../../src/contour/notes.ts';
import { csvText, notesCsv, toneCsvRow } from '../../../src/formats/csv.ts';
import { readAnalysisJson } from '../../../src/formats/json.ts';
import { FORMATS } from '../../../src/formats/table.ts';
import { framesOf, held, written } from '../../support/contours.ts';
import { describeWithTool, temporaryFolder } from '../../support/tools.ts';

const AWKWARD = '=1+1 "mǎ", <b>ม้า</b> 🎵';
const frames = framesOf([...held(0, 10), ...held(69.12, 30), ...held(60.75, 20), ...held(0, 200), ...held(57, 15)]);
const analysis = { name: AWKWARD, durationSeconds: 2.745, frames };
const nothing = { name: '', durationSeconds: 0, frames: [] };

describe('CSV', () => {
  test('frames', () => {
    expect(written('csv', { ...analysis, frames: framesOf([0, 69]) })).toBe(
      'time,f0,confidence\n0.00,0.000,0.000\n0.01,440.000,1.000\n',
    );
  });

  test('notes', () => {
    expect(notesCsv(findNotes(analysis)).split('\n').slice(0, 3)).toEqual([
      'start,end,midi,note,cents,hz,vibrato_rate_hz,vibrato_extent_cents',
      '0.10,0.40,69.120,A4,12.0,443.06,,',
      '0.40,0.60,60.750,C#4,-25.0,273.21,,',
    ]);
  });

  test('tones', () => {
    expect(toneCsvRow('a,b.wav', { start: 0.1, end: 0.5, tone: '3', confidence: 0.98765 })).toBe(
      '"a,b.wav",0.10,0.50,3,0.988\n',
    );
  });

  test.each([
    ['plain.wav', 'plain.wav'],
    ['say "a"', '"say ""a"""'],
    ['two\nlines', '"two\nlines"'],
    ['=SUM(A1)', "'=SUM(A1)"],
    [' @x', "' @x"],
    ['-', '-'],
  ])('%j stays text', (text, cell) => {
    expect(csvText(text)).toBe(cell);
  });
});

describe('JSON', () => {
  const VERSION_1 = `{
    "format": "etapitch-analysis", "version": 1, "name": "la", "durationSeconds": 0.02,
    "options": {"method":"wacf","preset":"voice"}, "a4Hz": 442,
    "notes": [{"start":0,"end":0.02,"hz":442,"midi":69,"cents":0,"vibrato":{"rateHz":5.5,"extentCents":40},"note":"A4"}],
    "syllables": [{"start":0,"end":0.02,"tone":"1","confidence":0.9}],
    "frames": {"time":[0,0.01],"f0":[0,442],"confidence":[0.1,0.9]}
  }`;

  test('version 1 opens, with or without a byte-order mark', () => {
    expect(readAnalysisJson(`\uFEFF${VERSION_1}`)).toMatchObject({
      name: 'la',
      a4Hz: 442,
      options: { method: 'wacf' },
      notes: [{ midi: 69, vibrato: { rateHz: 5.5 } }],
      syllables: [{ tone: '1' }],
      frames: [
        { time: 0, f0: 0, confidence: 0.1 },
        { time: 0.01, f0: 442, confidence: 0.9 },
      ],
    });
  });

  test.each([analysis, nothing])('what is read is written the same again', (original) => {
    const text = written('json', original);
    const read = readAnalysisJson(text);
    expect(read.name).toBe(original.name);
    expect(read.frames.map(({ f0 }) => f0)).toEqual(original.frames.map(({ f0 }) => expect.closeTo(f0, 3)));
    expect(written('json', read)).toBe(text);
  });

  test.each([
    [VERSION_1.replace('"version": 1', '"version": 2'), 'version 2, and this etapitch reads up to version 1'],
    [VERSION_1.slice(0, 100), 'not complete JSON'],
    ['[1, 2]', 'not an etapitch analysis'],
    [VERSION_1.replace('[0,442]', '[0]'), '"frames.f0" is missing or damaged'],
    [VERSION_1.replace('"midi":69', '"midi":null'), '"notes" is missing or damaged'],
  ])('other text is refused with the reason (%#)', (text, reason) => {
    expect(() => readAnalysisJson(text)).toThrow(reason);
  });
});

test.each([999, 1000, 1001, 2500])('%d frames are written whole and in order, in small pieces', (count) => {
  const long = { name: 'long', durationSeconds: count / 100, frames: framesOf(held(69, count)) };
  const times = long.frames.map(({ time }) => time);
  const numbersIn = (format, pattern) => [...written(format, long).matchAll(pattern)].map(([, text]) => Number(text));
  expect(JSON.parse(written('json', long)).frames).toEqual({
    time: times,
    f0: held(440, count),
    confidence: held(1, count),
  });
  expect(numbersIn('csv', /^([\d.]+),440/gm)).toEqual(times);
  expect(numbersIn('pitchtier', /points \[(\d+)\]/g)).toEqual(times.map((_, i) => i + 1));
  for (const piece of FORMATS.csv.write(long)) expect(piece.length).toBeLessThanOrEqual(20_000);
});

describe('MIDI, read by an independent parser', () => {
  const eventsOf = (source) => new MIDIFile(FORMATS.midi.write(source)[0], true).getEvents();
  const [NOTE_OFF, NOTE_ON, META, TRACK_NAME] = [8, 9, 0xff, 3];

  test('has each note at its time', () => {
    const keys = eventsOf(analysis).filter(({ type }) => type !== META);
    expect(keys.map(({ subtype, param1, playTime }) => [subtype, param1, playTime])).toEqual([
      [NOTE_ON, 69, 100],
      [NOTE_OFF, 69, 400],
      [NOTE_ON, 61, 400],
      [NOTE_OFF, 61, 600],
      [NOTE_ON, 57, 2600],
      [NOTE_OFF, 57, 2750],
    ]);
  });

  test('has the name in UTF-8', () => {
    const { data } = eventsOf(analysis).find(({ type, subtype }) => type === META && subtype === TRACK_NAME);
    expect(Buffer.from(data).toString()).toBe(AWKWARD);
  });

  test('may have no notes', () => {
    expect(eventsOf(nothing).map(({ type }) => type)).toEqual([META, META, META]);
  });
});

describeWithTool('praat')('Praat', () => {
  const folder = temporaryFolder();

  function askPraat(text, script) {
    writeFileSync(join(folder, 'object'), text);
    writeFileSync(join(folder, 'script.praat'), `Read from file: "object"\n${script}`);
    const printed = execFileSync('praat', ['--run', '--no-pref-files', '--utf8', join(folder, 'script.praat')]);
    return String(printed).split('\n').slice(0, -1);
  }
  const POINTS = `n = Get number of points
    for i to n
      time = Get time from index: i
      hz = Get value at index: i
      appendInfoLine: time, " ", hz
    endfor`;
  const INTERVALS = `for tier to 2
      name$ = Get tier name: tier
      n = Get number of intervals: tier
      for i to n
        t1 = Get start time of interval: tier, i
        t2 = Get end time of interval: tier, i
        label$ = Get label of interval: tier, i
        appendInfoLine: name$, "|", t1, "|", t2, "|", label$
      endfor
    endfor`;

  test('finds every voiced frame in the PitchTier', () => {
    const points = askPraat(written('pitchtier', analysis), POINTS).map((line) => line.split(' ').map(Number));
    expect(points).toEqual(frames.filter(({ f0 }) => f0 > 0).map(({ time, f0 }) => [time, expect.closeTo(f0, 2)]));
  });

  test('finds the notes and syllables in the TextGrid', () => {
    const syllables = [
      { start: 0, end: 0.6, tone: AWKWARD },
      { start: 2.6, end: 2.7 },
    ];
    expect(askPraat(written('textgrid', { ...analysis, syllables }), INTERVALS)).toEqual([
      'notes|0|0.1|',
      'notes|0.1|0.4|A4 +12',
      'notes|0.4|0.6|C#4 -25',
      'notes|0.6|2.6|',
      'notes|2.6|2.745|A3 +0',
      `syllables|0|0.6|${AWKWARD}`,
      'syllables|0.6|2.6|',
      'syllables|2.6|2.7|s2',
      'syllables|2.7|2.745|',
    ]);
  });

  test('opens the files of an empty recording', () => {
    expect(askPraat(written('pitchtier', nothing), POINTS)).toEqual([]);
    expect(askPraat(written('textgrid', nothing), INTERVALS)).toEqual(['notes|0|0.01|', 'syllables|0|0.01|']);
  });
});
