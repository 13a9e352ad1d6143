// The built-in models. All are written about middle C, and are moved to suit the singer.
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { Lyric, Melody, MelodyNote } from './melody.ts';

export interface Exercise {
  /** Results are kept under this, so it never changes. */
  id: string;
  name: string;
  group: 'Notes' | 'Intervals' | 'Scales and arpeggios' | 'Sirens' | 'Tunes';
  hint: string;
  /** The point of it is to find the pitch that was played, so another key is wrong. */
  sameKey?: boolean;
  melody: Melody;
}

const SEMITONES = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 } as Record<string, number>;
/** The share of a note that sounds, so that repeated notes are heard apart. */
const SOUNDING = 0.94;

/**
 * Notes are "C4" or "Eb4", and a rest is "r"; ":2" gives a length in beats other than 1. The words have a syllable for
 * each note, parted by a space or a hyphen; "_" holds the one before, and "/" begins a line.
 */
function written(beatsPerMinute: number, score: string, words = ''): Melody {
  const beatSeconds = 60 / beatsPerMinute;
  const syllables = words.match(/[^\s-]+[\s-]?/g) ?? [];
  const notes: MelodyNote[] = [];
  const lyrics: Lyric[] = [];
  let start = 0;
  for (const [, letter, flat, octave, beats = '1'] of score.matchAll(/(?:([A-G])(b?)(\d)|r)(?::([\d.]+))?/g)) {
    const seconds = Number(beats) * beatSeconds;
    if (letter) {
      const text = (syllables[notes.length] ?? '_').replace('-', '').replace('\n', ' ').replace('/', '\n');
      if (!text.startsWith('_')) lyrics.push({ time: start, text });
      const midi = 12 * (Number(octave) + 1) + SEMITONES[letter] - flat.length;
      notes.push({ start, end: start + seconds - (1 - SOUNDING) * Math.min(seconds, beatSeconds), midi });
    }
    start += seconds;
  }
  return { notes, beatSeconds, ...(words && { lyrics }) };
}

/** Up from middle C and down again, slowing at each turn. */
function siren(semitones: number, seconds: number): Melody {
  const length = seconds * FRAMES_PER_SECOND;
  return { notes: [], line: Array.from({ length }, (_, i) => 60 + semitones * Math.sin((Math.PI * i) / length) ** 2) };
}

type Entry = [id: string, name: string, melody: Melody, hint?: string];

const group = (name: Exercise['group'], usualHint: string, entries: Entry[], sameKey?: boolean): Exercise[] =>
  entries.map(([id, title, melody, hint = usualHint]) => ({ id, name: title, group: name, hint, sameKey, melody }));

const interval = (top: string) => written(66, `C4 ${top} C4:2`);

export const EXERCISES: readonly Exercise[] = [
  ...group(
    'Notes',
    'Sing the same note back, on “ah”. Any octave will do.',
    [
      ['match', 'Match a note', written(60, 'C4:2')],
      ['hold', 'Hold a note', written(60, 'C4:6'), 'Take a breath, and keep the note level for six seconds.'],
    ],
    true,
  ),
  ...group('Intervals', 'Step up cleanly, without sliding, and come back to the same note.', [
    ['second', 'Major second', interval('D4')],
    ['minor-third', 'Minor third', interval('Eb4')],
    ['third', 'Major third', interval('E4')],
    ['fourth', 'Fourth', interval('F4')],
    ['fifth', 'Fifth', interval('G4')],
    ['sixth', 'Major sixth', interval('A4')],
    ['octave', 'Octave', interval('C5')],
  ]),
  ...group('Scales and arpeggios', 'Sing each note on “la”.', [
    ['five-notes', 'Five-note scale', written(100, 'C4 D4 E4 F4 G4 F4 E4 D4 C4:2')],
    ['major-scale', 'Major scale', written(108, 'C4 D4 E4 F4 G4 A4 B4 C5:2 B4 A4 G4 F4 E4 D4 C4:2')],
    ['minor-scale', 'Natural minor scale', written(108, 'C4 D4 Eb4 F4 G4 Ab4 Bb4 C5:2 Bb4 Ab4 G4 F4 Eb4 D4 C4:2')],
    ['pentatonic', 'Pentatonic scale', written(100, 'C4 D4 E4 G4 A4 C5:2 A4 G4 E4 D4 C4:2')],
    ['chromatic', 'Semitones', written(84, 'C4 Db4 D4 Eb4 E4 Eb4 D4 Db4 C4:2')],
    ['major-arpeggio', 'Major arpeggio', written(92, 'C4 E4 G4 C5 G4 E4 C4:2')],
    ['minor-arpeggio', 'Minor arpeggio', written(92, 'C4 Eb4 G4 C5 G4 Eb4 C4:2')],
  ]),
  ...group('Sirens', 'Slide up and down on “oo”, without steps.', [
    ['siren-fifth', 'Siren over a fifth', siren(7, 4)],
    ['siren-octave', 'Siren over an octave', siren(12, 5)],
  ]),
  ...group('Tunes', 'Sing the words, or “la”.', [
    [
      'twinkle',
      'Twinkle, twinkle, little star',
      written(
        104,
        `C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2 G4 G4 F4 F4 E4 E4 D4:2 G4 G4 F4 F4 E4 E4 D4:2
         C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2`,
        `Twin-kle, twin-kle, lit-tle star, /How I won-der what you are! /Up a-bove the world so high,
         /Like a dia-mond in the sky. /Twin-kle, twin-kle, lit-tle star, /How I won-der what you are!`,
      ),
    ],
    [
      'frere-jacques',
      'Frère Jacques',
      written(
        108,
        `C4 D4 E4 C4 C4 D4 E4 C4 E4 F4 G4:2 E4 F4 G4:2 G4:.5 A4:.5 G4:.5 F4:.5 E4 C4 G4:.5 A4:.5 G4:.5 F4:.5 E4 C4
         C4 G3 C4:2 C4 G3 C4:2`,
        'Frè-re Jac-ques, Frè-re Jac-ques, /Dor-mez vous? Dor-mez vous? /Son-nez les ma-ti-nes, son-nez les ma-ti-nes, ' +
          '/Ding, dang, dong. Ding, dang, dong.',
      ),
    ],
    [
      'amazing-grace',
      'Amazing Grace',
      written(
        88,
        `G3 C4:2 E4:.5 C4:.5 E4:2 D4 C4:2 A3 G3:2 G3 C4:2 E4:.5 C4:.5 E4:2 D4 G4:4 r
         E4 G4:2 E4:.5 C4:.5 E4:2 D4 C4:2 A3 G3:2 G3 C4:2 E4:.5 C4:.5 E4:2 D4 C4:3`,
        'A-ma-zing _ grace, how sweet the sound /That saved a _ wretch like me! ' +
          '/I once was _ lost, but now am found, /Was blind, but _ now I see.',
      ),
    ],
    [
      'au-clair',
      'Au clair de la lune',
      written(
        112,
        'C4 C4 C4 D4 E4:2 D4:2 C4 E4 D4 D4 C4:3 r C4 C4 C4 D4 E4:2 D4:2 C4 E4 D4 D4 C4:3',
        'Au clair de la lu-ne, /Mon a-mi Pier-rot, /Prê-te moi ta plu-me /Pour é-crire un mot.',
      ),
    ],
  ]),
];
