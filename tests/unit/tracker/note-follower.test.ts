import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { liveNotesIn, scoreVocadito } from '../../../scripts/bench/singing.ts';
import { midiToHz } from '../../../src/dsp/units.ts';
import { withVibrato } from '../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { NoteFollower, withCopiedNotes } from '../../../src/tracker/note-follower.ts';
import { PitchTracker } from '../../../src/tracker/pitch-tracker.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

/** Every event, for a pitch in semitones with 0 for silence. */
function follow(midiAt, frames = 150) {
  const events = [];
  const keep = (note) => events.push(note);
  const follower = new NoteFollower(withCopiedNotes({ onNoteStart: keep, onNoteEnd: keep }));
  for (let i = 0; i < frames; i++) {
    const midi = midiAt(i / 100);
    follower.add({ time: i / 100, f0: midi && midiToHz(midi), confidence: 1 });
  }
  follower.finish();
  return events;
}

const sine = (rateHz, time, turns = 0) => Math.sin(2 * Math.PI * (rateHz * time + turns));

test('a step of a semitone starts a note, and a dropout or a brief octave error does not', () => {
  const midiAt = (t) => (t < 0.1 || t >= 1.2 || t === 0.3 ? 0 : t === 0.4 || t === 0.41 ? 72.2 : t < 0.7 ? 60.2 : 61.2);
  expect(follow(midiAt)).toEqual([
    { start: 0.1, midi: 60 },
    { start: 0.1, end: 0.7, midi: 60, cents: expect.closeTo(20) },
    { start: 0.7, midi: 61 },
    { start: 0.7, end: 1.2, midi: 61, cents: expect.closeTo(20) },
  ]);
});

test('no vibrato sets off another note, whether it is there from the start or grows later', () => {
  for (const rateHz of [4, 5.5, 8])
    for (const extent of [0.2, 0.5, 1, 1.5])
      for (const turns of [0, 0.125, 0.25, 0.5, 0.75])
        for (const depthAt of [() => 1, (t) => Math.min(1, Math.max(0, (t - 0.4) / 0.15))]) {
          const events = follow((t) => 60 + depthAt(t) * extent * sine(rateHz, t, turns));
          expect([events.length, events[1].midi], `${[rateHz, extent, turns]}`).toEqual([2, 60]);
        }
});

test('nor does a scoop, and the note ends under the name that it reached', () => {
  for (const semitones of [1, 2, 3, 5])
    for (const seconds of [0.05, 0.1, 0.2])
      for (const left of [(x) => Math.max(0, 1 - x), (x) => Math.exp(-3 * x)]) {
        const events = follow((t) => 60 - semitones * left(t / seconds));
        expect([events.length, events[1].midi], `${[semitones, seconds]}`).toEqual([2, 60]);
      }
});

test('starts and ends alternate, and notes never overlap, whatever the frames', async () => {
  const stretches = fc.array(
    fc.tuple(fc.constantFrom(0, 48, 59.5, 60, 60.4, 61, 62, 72), fc.integer({ min: 1, max: 70 })),
  );
  const property = fc.property(stretches, (list) => {
    const pitches = list.flatMap(([midi, frames]) => Array(frames).fill(midi));
    const events = follow((t) => pitches[Math.round(100 * t)], pitches.length);
    expect(events.length % 2).toBe(0);
    for (let i = 0; i < events.length; i += 2) {
      const { start, end, cents } = events[i + 1];
      expect([events[i].start, end > start, Math.abs(cents) <= 50]).toEqual([start, true, true]);
      expect(start).toBeGreaterThanOrEqual(events[i - 1]?.end ?? 0);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the tracker reports each start within 150 ms of the sound', () => {
  const melody = (t) => (t < 0.2 || (t >= 1 && t < 1.3) ? 0 : t < 1 ? 220 : t < 2 ? 262 : 330);
  const { samples } = synthesiseVoice({ sampleRate: 16000, seconds: 2.6, pitch: withVibrato(melody, 5.5, 50) });
  const notes = liveNotesIn(samples, 16000);
  expect(notes.map(({ hz }) => hz)).toEqual([220, 262, 330].map((hz) => expect.closeTo(hz, -0.6)));
  notes.forEach(({ start, waitSeconds }, i) => {
    expect(start + waitSeconds - [0.2, 1.3, 2][i]).toBeLessThanOrEqual(0.15);
  });
});

test('listeners are checked', () => {
  expect(() => new PitchTracker({ sampleRate: 16000 })).toThrow('onFrame must be a function');
  expect(() => new PitchTracker({ sampleRate: 16000, onNoteEnd: 1 })).toThrow('onNoteEnd must be a function');
});

describeWithCorpus('on real singing', () => {
  test('live notes find most of those in vocadito', () => {
    expect(scoreVocadito(liveNotesIn).f1).toBeGreaterThan(0.5);
  });
});
