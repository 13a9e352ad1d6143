import { expect, test } from 'vitest';
import { midiNotes } from '../../../../src/app/session/midi-notes.ts';

test('a note a quarter of a semitone sharp is its key and an eighth of the wheel, and both are released', () => {
  const sent = [];
  const notes = midiNotes((message) => sent.push(message), { a4Hz: 415, bends: true });
  for (let i = 0; i < 30; i++) notes.add({ time: i / 100, f0: 415 * 2 ** (0.25 / 12), confidence: 1 });
  notes.finish();
  expect(sent).toEqual([
    [0x90, 69, 90],
    [0xe0, 0, 72],
    [0x80, 69, 0],
    [0xe0, 0, 64],
  ]);
});
