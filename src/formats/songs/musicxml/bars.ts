// One part of a score, bar by bar as it is written. Times are in quarter notes from the start of the bar.
import { MAX_VERSES } from '../limits.ts';
import { isSpacedScript } from '../parts.ts';
import { type Marks, readBarline, readDirection, readSound } from './marks.ts';
import { childOf, childrenOf, numberIn, numberOf, textOf, type XmlElement } from './xml.ts';

export interface Syllable {
  /** With a space after it if it ends a word. */
  text: string;
  endsLine: boolean;
}

export interface WrittenNote {
  at: number;
  quarters: number;
  /** As it sounds. Absent if it is spoken or drummed. */
  midi?: number;
  voice: string;
  beginsTie: boolean;
  endsTie: boolean;
  /** By the number of their verse. */
  syllables: Map<number, Syllable>;
}

export interface Bar {
  notes: WrittenNote[];
  /** How far its notes and rests reach, which in a pickup is less than its time signature says. */
  quarters: number;
  /** By the time signature. */
  fullQuarters: number;
  beatQuarters: number;
}

/** What stays in force from bar to bar. Staff 0 stands for all the staves. */
interface Attributes {
  divisions: number;
  fullQuarters: number;
  beatQuarters: number;
  transpositions: Map<number, number>;
  drumStaves: Set<number>;
  /** Verses that are named and not numbered, in the order in which they appear. */
  verseNames: Map<string, number>;
}

const STEPS: Record<string, number | undefined> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
/** A whole line of a psalm may be chanted on one note. */
const MAX_SYLLABLE_LENGTH = 200;
/** Programs round the lengths of tuplets. */
export const SLACK_QUARTERS = 0.02;

function readAttributes(element: XmlElement, state: Attributes): void {
  const divisions = numberOf(element, 'divisions') ?? 0;
  if (divisions > 0) state.divisions = divisions;
  const time = childOf(element, 'time');
  const beats = (textOf(time, 'beats') ?? '').split('+').reduce((sum, part) => sum + Number(part), 0);
  const unit = 4 / (numberOf(time, 'beat-type') ?? 0);
  if (beats > 0 && unit > 0 && Number.isFinite(beats * unit)) {
    state.fullQuarters = beats * unit;
    state.beatQuarters = beats % 3 === 0 && unit < 1 ? 3 * unit : unit;
  }
  for (const transpose of childrenOf(element, 'transpose')) {
    const staff = numberIn(transpose.attributes.number) ?? 0;
    if (staff === 0) state.transpositions.clear();
    state.transpositions.set(
      staff,
      (numberOf(transpose, 'chromatic') ?? 0) + 12 * (numberOf(transpose, 'octave-change') ?? 0),
    );
  }
  for (const clef of childrenOf(element, 'clef')) {
    state.drumStaves[textOf(clef, 'sign') === 'percussion' ? 'add' : 'delete'](numberIn(clef.attributes.number) ?? 1);
  }
}

/** An octave clef or an 8va moves only where a note is drawn, so neither counts here. */
function soundingPitch(note: XmlElement, { transpositions, drumStaves }: Attributes): number | undefined {
  const pitch = childOf(note, 'pitch');
  const [step, octave] = [STEPS[textOf(pitch, 'step')?.toUpperCase() ?? ''], numberOf(pitch, 'octave')];
  const staff = numberOf(note, 'staff') ?? 1;
  const hasNoPitch = drumStaves.has(staff) || /^(x|slash)$/.test(textOf(note, 'notehead') ?? '');
  if (step === undefined || octave === undefined || hasNoPitch) return undefined;
  const midi =
    12 * (octave + 1) +
    step +
    (numberOf(pitch, 'alter') ?? 0) +
    (transpositions.get(staff) ?? transpositions.get(0) ?? 0);
  return midi > 0 && midi < 128 ? midi : undefined;
}

function syllablesOf(note: XmlElement, { verseNames }: Attributes): Map<number, Syllable> {
  const syllables = new Map<number, Syllable>();
  for (const lyric of childrenOf(note, 'lyric').slice(0, MAX_VERSES)) {
    const word = childrenOf(lyric, 'text')
      .map(({ text }) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim())
      .filter(Boolean)
      .join(' ')
      .slice(0, MAX_SYLLABLE_LENGTH)
      .replace(/^\d\d?\. ?(?=\D)/, '');
    if (word === '') continue;
    const label = lyric.attributes.number ?? '1';
    const number = /\d+$/.exec(label)?.[0];
    if (!number && !verseNames.has(label)) verseNames.set(label, verseNames.size + 1);
    let verse = number ? Number(number) : (verseNames.get(label) ?? 1);
    // Some programs give every verse the same number.
    while (verse <= MAX_VERSES && syllables.has(verse)) verse++;
    if (verse > MAX_VERSES) continue;
    const goesOn = /begin|middle/.test(childrenOf(lyric, 'syllabic').at(-1)?.text ?? '');
    const endsLine = lyric.children.some(({ name }) => name === 'end-line' || name === 'end-paragraph');
    syllables.set(verse, { text: goesOn || !isSpacedScript(word) ? word : `${word} `, endsLine });
  }
  return syllables;
}

function hasTie(note: XmlElement, type: string): boolean {
  const drawn = childrenOf(note, 'notations').flatMap((notations) => childrenOf(notations, 'tied'));
  return [...childrenOf(note, 'tie'), ...drawn].some(({ attributes }) => attributes.type === type);
}

function readBar(measure: XmlElement, state: Attributes, marksAround: [Marks, Marks, Marks]): Bar {
  const marks = marksAround[1];
  const notes: WrittenNote[] = [];
  const voiceEnds = new Map<string, number>();
  let [position, quarters] = [0, 0];
  let chord = { at: 0, voice: '1' };
  /** A syllable under a grace note is sung on the note that it leads to. */
  let waiting = new Map<number, Syllable>();
  for (const element of measure.children) {
    const length = Math.max(0, numberOf(element, 'duration') ?? 0) / state.divisions;
    if (element.name === 'attributes') readAttributes(element, state);
    else if (element.name === 'barline') readBarline(element, ...marksAround);
    else if (element.name === 'direction') readDirection(element, position, state.divisions, marks);
    else if (element.name === 'sound') readSound(element, position, marks);
    else if (element.name === 'backup') position = Math.max(0, position - length);
    else if (element.name === 'forward') position += length;
    else if (element.name === 'note' && childOf(element, 'grace'))
      waiting = new Map([...syllablesOf(element, state), ...waiting]);
    else if (element.name === 'note') {
      if (!childOf(element, 'chord')) {
        // Some programs number no voices, or number each staff's from 1. A voice cannot go back in time, so that is another.
        let voice = textOf(element, 'voice') ?? '1';
        while (voice.length < 16 && (voiceEnds.get(voice) ?? 0) > position + SLACK_QUARTERS) voice += '+';
        chord = { at: position, voice };
        position += length;
        voiceEnds.set(voice, position);
      }
      if (!childOf(element, 'rest') && !childOf(element, 'cue') && length > 0) {
        const [beginsTie, endsTie] = [hasTie(element, 'start'), hasTie(element, 'stop')];
        const syllables = new Map([...waiting, ...syllablesOf(element, state)]);
        notes.push({ ...chord, quarters: length, midi: soundingPitch(element, state), beginsTie, endsTie, syllables });
        waiting.clear();
      }
    }
    quarters = Math.max(quarters, position);
  }
  notes.sort((a, b) => a.at - b.at);
  return { notes, quarters, fullQuarters: state.fullQuarters, beatQuarters: state.beatQuarters };
}

/** Adds what it finds to `marks`, which has an entry for each bar and is shared by all the parts. */
export function readBars(measures: readonly XmlElement[], marks: readonly Marks[]): Bar[] {
  const state: Attributes = {
    divisions: 1,
    fullQuarters: 4,
    beatQuarters: 1,
    transpositions: new Map(),
    drumStaves: new Set(),
    verseNames: new Map(),
  };
  const marksAt = (index: number) => marks[index] ?? { tempos: [] };
  return measures.map((measure, i) => readBar(measure, state, [marksAt(i - 1), marksAt(i), marksAt(i + 1)]));
}
