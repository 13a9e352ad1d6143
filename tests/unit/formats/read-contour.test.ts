import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readContour } from '../../../src/formats/read-contour.ts';
import { written } from '../../support/contours.ts';

const CONTOUR = [
  { time: 0, f0: 0 },
  { time: 0.01, f0: 220.5 },
  { time: 0.02, f0: 1046.5 },
];

describe('readContour', () => {
  test.each([
    ['our own CSV', 'time,f0,confidence\n0.00,0.000,0.1\n0.01,220.500,0.9\n0.02,1046.500,0.9\n'],
    ['no header', '0,0\n0.01,220.5\n0.02,1046.5'],
    ['semicolons and decimal commas', 'Zeit;F0\r\n0;0\r\n0,01;220,5\r\n0,02;1.046,5\r\n'],
    ['tabs and an empty cell', '0\t\n0.01\t220.5\n0.02\t1046.5\n'],
    ['a Praat listing', 'Time_s   F0_Hz\n0.000000   --undefined--\n0.010000   220.5\n0.020000   1046.5\n'],
    ['spaces and decimal commas', '0,00 0\n0,01 220,5\n0,02 1046,5'],
    ['spaces and a missing cell', '0\n0.01 220.5\n0.02 1046.5'],
    ['a space after each comma', '0, NaN\n0.01, 220.5\n0.02, 1046.5'],
    ['quoted decimal commas', '"time","f0"\n"0",""\n"0,01","220,5"\n"0,02","1046,5"'],
    ['grouped thousands', 'time,f0\n0,0\n0.01,220.5\n0.02,"1,046.5"'],
    ['a BOM, a title and empty rows', '\uFEFF2024 take 3\n\ntime,f0\n0,0\n,\n0.01,220.5\n# end\n0.02,1046.5\n\n'],
    ['an index column', ',time,frequency\n0,0.0,\n1,0.01,220.5\n2,0.02,1046.5'],
    ['a file column, pitch first', 'file,pitch,time\na.wav,0,0.00\na.wav,220.5,0.01\na.wav,1046.5,0.02'],
    ['milliseconds', 'time (ms),f0 (Hz)\n0,0\n10,220.5\n20,1046.5'],
    ['exponents and a negative guess', '# time f0\n0.0e+00 -2.2e+02\n1.0e-02 2.205e+02\n2.0e-02 1.0465e+03'],
  ])('reads %s', (_, text) => {
    expect(readContour(text)).toEqual(CONTOUR);
    expect(readContour(Buffer.from(text))).toEqual(CONTOUR);
    expect(readContour(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toEqual(CONTOUR);
  });

  test('reads our JSON export', () => {
    const frames = CONTOUR.map((point) => ({ ...point, confidence: 1 }));
    expect(readContour(written('json', { name: 'take', durationSeconds: 0.03, frames }))).toEqual(CONTOUR);
  });

  test('keeps −1, which marks an uncertain frame', () => {
    expect(readContour('0.5,-1')).toEqual([{ time: 0.5, f0: -1 }]);
  });

  test.each([
    ['time,f0\n0,0\n\n0.01,high', /Line 4: the pitch "high"/],
    ['time,f0\n0,0\nsoon,100', /Line 3: the time "soon"/],
    ['time,f0\nNaN,0\n0.01,100', /Line 2: the time "NaN"/],
    ['time,f0\n0,0\n#REF!,100', /Line 3: the time "#REF!"/],
    ['0.02,100\n0.01,100', /Line 2: the time 0.01 is not later/],
    ['time,f0\n0,01,220,5', /Line 2: .*semicolons/],
    ['220\n221', /Line 1: there is no pitch column/],
    ['time,pitch_midi\n0,60', /Line 1: .*not in Hz/],
    ['File type = "ooTextFile"\nObject class = "TextGrid"\n', /a Praat TextGrid, not a PitchTier/],
    ['0.500000\t0.900000\tma\n1.000000\t1.400000\t2\n', /these are labels/],
    ['100.5\t130.9\t1\n\\\t80\t300\n131\t131\t2\n', /these are labels/],
    ['0,5\t40,9\tone long label\n', /these are labels/],
    ['// mine\n{\n"format": "etapitch-analysis",\n"f0": [\n0.5,\n1.5\n]}', /not complete JSON/],
    ['', /no time and pitch/],
  ])('refuses %j', (text, message) => {
    expect(() => readContour(text)).toThrow(message);
  });

  test('gives finite points in order, or an error of its own, for any text', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'0123456789.,;\t \n"-e'), maxLength: 60 });
    const property = fc.property(text, (file) => {
      let points = [];
      try {
        points = readContour(file);
      } catch (error) {
        expect(error.message).toMatch(/^(Line \d+:|There is no)/);
      }
      expect(points.every(({ time, f0 }, i) => Number.isFinite(time + f0) && !(time <= points[i - 1]?.time))).toBe(
        true,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
