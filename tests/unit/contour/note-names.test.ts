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

test.each([
  [70, { naming: 'letter', flats: true }, 'B♭4', 'B flat 4'],
  [70, { naming: 'german', flats: true }, 'B4', 'B 4'],
  [71, { naming: 'german' }, 'H4', 'H 4'],
  [62, { naming: 'solfege', tonic: 2 }, 'Re4', 'Re 4'],
  [62, { naming: 'movable', tonic: 2 }, 'Do4', 'Do 4'],
  [61, { naming: 'movable', tonic: 2 }, 'Ti3', 'Ti 3'],
  [65, { naming: 'movable', tonic: 2, flats: true }, 'Me4', 'Me 4'],
  [63, { naming: 'sargam', tonic: 2 }, 're4', 'komal re 4'],
  [68, { naming: 'sargam', tonic: 2 }, 'Ma♯4', 'tivra Ma 4'],
])('MIDI %i in %j is %s', (midi, style, written, spoken) => {
  expect([noteName(midi, style), spokenNoteName(midi, style)]).toEqual([written, spoken]);
});
