import { expect, test } from 'vitest';
import { asciiNoteName, centsFromNearestNote, noteName, spokenNoteName } from '../../../src/contour/note-names.ts';

test.each([
  [60, 'C4', 'Do4'],
  [59.4, 'B3', 'Si3'],
  [59.6, 'C4', 'Do4'],
  [70, 'A♯4', 'La♯4'],
  [21, 'A0', 'La0'],
  [-1, 'B-2', 'Si-2'],
])('MIDI %f is %s or %s', (midi, letter, solfege) => {
  expect([noteName(midi), noteName(midi, 'solfege')]).toEqual([letter, solfege]);
});

test('files and screen readers get plain words', () => {
  expect([asciiNoteName(61), spokenNoteName(61)]).toEqual(['C#4', 'C sharp 4']);
});

test('flat is negative', () => {
  expect([centsFromNearestNote(68.75), centsFromNearestNote(69.25)]).toEqual([-25, 25]);
});
