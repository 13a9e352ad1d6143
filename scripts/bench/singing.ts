// Notes against those labelled in vocadito, and vibrato against synthetic voices.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureLevels } from '../../src/contour/levels.ts';
import { findNotes, type Note } from '../../src/contour/notes.ts';
import { centsBetween, midiToHz } from '../../src/dsp/units.ts';
import { withVibrato } from '../../src/synthesis/tone.ts';
import { synthesiseVoice, VOWELS, type Vowel } from '../../src/synthesis/voice.ts';
import { PitchTracker } from '../../src/tracker/pitch-tracker.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { CORPUS, hasCorpus, readRecording } from '../corpus.ts';

const ONSET_SECONDS = 0.05;
const PITCH_CENTS = 50;

const notesIn = (samples: Float32Array, sampleRate: number): Note[] =>
  findNotes({ frames: trackSamples(samples, sampleRate), levelsDb: measureLevels(samples, sampleRate) });

/** What `onNoteEnd` reports, with how long after each note's start `onNoteStart` came and whether it named that note. */
export function liveNotesIn(samples: Float32Array, sampleRate: number) {
  const notes: { start: number; hz: number; waitSeconds: number; keptName: boolean }[] = [];
  const blockSamples = sampleRate / 1000;
  let [pushed, waitSeconds, firstMidi] = [0, 0, 0];
  const tracker = new PitchTracker({
    sampleRate,
    onNoteStart: ({ start, midi }) => {
      [waitSeconds, firstMidi] = [pushed / sampleRate - start, midi];
    },
    onNoteEnd: ({ start, midi, cents }) =>
      notes.push({ start, hz: midiToHz(midi + cents / 100), waitSeconds, keptName: midi === firstMidi }),
  });
  while (pushed < samples.length) {
    pushed += blockSamples;
    tracker.push(samples.subarray(pushed - blockSamples, pushed));
  }
  tracker.flush();
  return notes;
}

export function scoreVocadito(findIn: (samples: Float32Array, rate: number) => Pick<Note, 'start' | 'hz'>[] = notesIn) {
  const { samples, sampleRate } = readRecording('singing', 'vocadito-1.wav');
  const rows = readFileSync(join(CORPUS, 'vocadito-1-notes.csv'), 'utf8').trim().split('\n');
  const unmatched = findIn(samples, sampleRate);
  const found = unmatched.length;
  for (const [start, hz] of rows.map((row) => row.split(',').map(Number))) {
    const match = unmatched.findIndex(
      (note) => Math.abs(note.start - start) <= ONSET_SECONDS && Math.abs(centsBetween(note.hz, hz)) <= PITCH_CENTS,
    );
    if (match >= 0) unmatched.splice(match, 1);
  }
  const right = found - unmatched.length;
  return { labelled: rows.length, found, right, f1: (2 * right) / (rows.length + found) };
}

/** The largest errors over a grid of voices. A voice that is not one note with a vibrato is `missed`. */
function scoreVibrato() {
  const vowels = Object.keys(VOWELS) as Vowel[];
  const worst = { voices: 0, missed: 0, rateHz: 0, extentShare: 0 };
  for (const hz of [82, 131, 220, 392, 659, 880]) {
    for (const rateHz of [4, 5.2, 6.4, 8]) {
      for (const extentCents of [20, 50, 100, 150]) {
        const seed = ++worst.voices;
        const voice = { sampleRate: 16_000, seconds: 1.5, jitter: 0.003, shimmer: 0.03, breathiness: 0.05, seed };
        const pitch = withVibrato(hz, rateHz, extentCents);
        const notes = notesIn(
          synthesiseVoice({ ...voice, pitch, vowel: vowels[seed % vowels.length] }).samples,
          16_000,
        );
        const vibrato = notes.length === 1 && notes[0].vibrato;
        if (vibrato) {
          worst.rateHz = Math.max(worst.rateHz, Math.abs(vibrato.rateHz - rateHz));
          worst.extentShare = Math.max(worst.extentShare, Math.abs(vibrato.extentCents / extentCents - 1));
        } else worst.missed++;
      }
    }
  }
  return worst;
}

export default async function benchSinging(): Promise<void> {
  if (hasCorpus) {
    for (const [name, findIn] of Object.entries({ Notes: notesIn, 'Live notes': liveNotesIn })) {
      const { labelled, found, right, f1 } = scoreVocadito(findIn);
      console.log(
        `${name} in vocadito-1: F1 ${f1.toFixed(3)} (${right} right of ${found} found and ${labelled} labelled)`,
      );
    }
    const { samples, sampleRate } = readRecording('singing', 'vocadito-1.wav');
    const live = liveNotesIn(samples, sampleRate);
    const prompt = live.filter(({ waitSeconds }) => waitSeconds <= 0.15).length;
    const kept = live.filter(({ keptName }) => keptName).length;
    console.log(
      `Of ${live.length} live notes, ${prompt} were reported within 150 ms, and ${kept} ended under their first name`,
    );
  }
  const { voices, missed, rateHz, extentShare } = scoreVibrato();
  console.log(
    `Vibrato on ${voices} synthetic voices: ${missed} missed or split; ` +
      `at worst ${rateHz.toFixed(2)} Hz off in rate and ${(100 * extentShare).toFixed(1)}% in extent`,
  );
}
