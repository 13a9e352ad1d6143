// UltraStar karaoke charts: the unversioned format, version 1 and the draft of version 2, by the specification of the UltraStar community.
import type { Lyric, MelodyNote } from '../../practice/melody.ts';
import { decoderFor, decodeStrictly, utf16KindOf } from '../text.ts';
import { bytesOf, charactersOf, encodingNamed, guessEncoding } from './encodings.ts';
import { checkNoteCount, checkSongLength } from './limits.ts';
import { isAudible, tidyName, tidyTitle, withUniqueNames } from './parts.ts';
import type { ReadSongOptions, Song, SongPart } from './song.ts';

const MIDDLE_C = 60;
const LINE_END = /\r\n|\r|\n/;
const HEADER = /^#([^:]*):(.*)$/s;
/** One space parts the pitch from the text. Any further space belongs to the text, and parts two words. */
const NOTE = /^([!-"$-~])\s*(-?\d+)\s+(-?\d+)\s+(-?\d+)(?:\s(.*))?$/s;
const PHRASE_END = /^-\s*(?:(-?\d+)(?:\s+(-?\d+))?\s*)?$/;
const VOICE_CHANGE = /^P\s*(\d)\s*$/i;
/** Early games let a chart change its tempo. */
const TEMPO_CHANGE = /^B\s+(\d+(?:[.,]\d+)?)\s+(\d+(?:[.,]\d+)?)\s*$/;
/** Rap, freestyle and unknown kinds have words but no pitch. */
const SUNG_KINDS = ':*';

interface Syllable {
  beat: number;
  beats: number;
  /** Absent if it is spoken. */
  midi?: number;
  text: string;
  beginsLine: boolean;
}

interface Voice {
  syllables: Syllable[];
  /** The beat from which relative times count. */
  origin: number;
  isAtLineStart: boolean;
}

interface Tempo {
  beat: number;
  bpm: number;
}

const decimal = (text = '') => Number.parseFloat(text.replace(',', '.').replace('−', '-'));

function headersOf(lines: readonly string[]): Map<string, string> {
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [, key, value] = HEADER.exec(line) ?? [];
    if (value?.trim()) headers.set(key.trim().toUpperCase(), value.trim());
  }
  return headers;
}

/** Whatever follows the closing "E" is no part of the chart. */
function linesOf(text: string): string[] {
  const lines = text.split(LINE_END).map((line) => line.trimStart());
  const end = lines.findIndex((line) => line.trimEnd() === 'E');
  return end < 0 ? lines : lines.slice(0, end);
}

function readBody(lines: readonly string[], isRelative: boolean) {
  const voices = new Map<number, Voice>();
  const voiceNumbered = (number: number) => {
    const voice = voices.get(number) ?? { syllables: [], origin: 0, isAtLineStart: false };
    voices.set(number, voice);
    return voice;
  };
  const tempos: Tempo[] = [];
  const unreadLines: number[] = [];
  let voice = voiceNumbered(1);
  let noteCount = 0;
  for (const [index, line] of lines.entries()) {
    if (line === '' || line.startsWith('#')) continue;
    const [phraseEnd, change, tempo, note] = [PHRASE_END, VOICE_CHANGE, TEMPO_CHANGE, NOTE].map((form) =>
      form.exec(line),
    );
    if (phraseEnd) {
      voice.isAtLineStart = true;
      if (isRelative) voice.origin += Number(phraseEnd[2] ?? phraseEnd[1] ?? 0);
    } else if (change) voice = voiceNumbered(Number(change[1]));
    else if (tempo && decimal(tempo[2]) > 0)
      tempos.push({ beat: voice.origin + decimal(tempo[1]), bpm: decimal(tempo[2]) });
    else if (note) {
      checkNoteCount('ultrastar', ++noteCount);
      const [, kind, beat, beats, pitch, text = ''] = note;
      const midi = SUNG_KINDS.includes(kind) ? MIDDLE_C + Number(pitch) : undefined;
      voice.syllables.push({
        beat: voice.origin + Number(beat),
        beats: Number(beats),
        midi,
        text,
        beginsLine: voice.isAtLineStart,
      });
      voice.isAtLineStart = false;
    } else unreadLines.push(index + 1);
  }
  return { voices, tempos, unreadLines };
}

/** A chart's beat is a quarter of the beat that its BPM counts. */
function clockOf(gapSeconds: number, bpm: number, changes: readonly Tempo[]): (beat: number) => number {
  const stretches = [{ beat: 0, bpm, seconds: gapSeconds }];
  const secondsAt = (beat: number, from: (typeof stretches)[number]) =>
    from.seconds + (15 * (beat - from.beat)) / from.bpm;
  for (const change of changes.toSorted((a, b) => a.beat - b.beat)) {
    stretches.push({ ...change, seconds: secondsAt(change.beat, stretches[stretches.length - 1]) });
  }
  return (beat) => {
    let [low, high] = [0, stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (stretches[middle].beat <= beat) low = middle;
      else high = middle - 1;
    }
    return Math.max(0, secondsAt(beat, stretches[low]));
  };
}

function melodyOf(syllables: readonly Syllable[], secondsAt: (beat: number) => number) {
  const notes: MelodyNote[] = [];
  const lyrics: Lyric[] = [];
  let beginsLine = false;
  const inOrder = syllables.toSorted((a, b) => a.beat - b.beat);
  for (const [index, syllable] of inOrder.entries()) {
    const { beat, beats, midi } = syllable;
    const start = secondsAt(beat);
    const end = secondsAt(Math.min(beat + beats, inOrder[index + 1]?.beat ?? Number.POSITIVE_INFINITY));
    if (midi !== undefined && midi < 128) notes.push({ start, end, midi });
    const text = syllable.text.replace(/[\s\p{Cc}]+/gu, ' ');
    const last = lyrics.at(-1);
    beginsLine ||= syllable.beginsLine;
    if (last && text.startsWith(' ') && !last.text.endsWith(' ')) last.text += ' ';
    if (text.trim() === '') continue;
    lyrics.push({ time: start, text: (beginsLine && last ? '\n' : '') + text.trimStart() });
    beginsLine = false;
  }
  return { notes: notes.filter(isAudible), lyrics };
}

/** A chart's BPM is the music's, doubled as often as its author liked. */
function musicalBeatSeconds(bpm: number): number {
  return (60 / bpm) * 2 ** Math.max(0, Math.ceil(Math.log2(bpm / 160)));
}

function readChart(text: string): Song {
  const lines = linesOf(text);
  const headers = headersOf(lines);
  const version = headers.get('VERSION');
  const major = Number.parseInt(version ?? '0', 10);
  if (major > 2) {
    throw new Error(
      `This UltraStar chart is of version ${tidyName(version)}, whose times may mean something else. Save it as version 1.`,
    );
  }
  // Version 2 counts the chart's own beats.
  const bpm = decimal(headers.get('BPM')) / (major === 2 ? 4 : 1);
  if (!(bpm > 0 && Number.isFinite(bpm))) {
    throw new Error('This UltraStar chart gives no tempo. Add a line such as #BPM:300 at its top.');
  }
  const gapSeconds = decimal(headers.get('GAP') ?? '0') / 1000;
  if (Number.isNaN(gapSeconds))
    throw new Error('This UltraStar chart’s #GAP is not a number. Give it in milliseconds.');
  const { voices, tempos, unreadLines } = readBody(lines, /^yes$/i.test(headers.get('RELATIVE') ?? ''));
  const nameOf = (number: number) => tidyName(headers.get(`P${number}`) ?? headers.get(`DUETSINGERP${number}`));
  // Before there were versions, a duet's "P3" meant both singers.
  const both = version === undefined && voices.has(2) && !nameOf(3) ? (voices.get(3)?.syllables ?? []) : [];
  if (both.length > 0) voices.delete(3);
  const secondsAt = clockOf(gapSeconds, bpm, tempos);
  const parts = [...voices]
    .sort(([a], [b]) => a - b)
    .map(
      ([number, { syllables }]): SongPart => ({
        name: nameOf(number) ?? (voices.size > 1 ? `Singer ${number}` : 'Voice'),
        ...melodyOf([...syllables, ...both], secondsAt),
        beatSeconds: musicalBeatSeconds(bpm),
      }),
    );
  const sung = parts.filter(({ notes }) => notes.length > 0);
  if (sung.length === 0) {
    const why = parts.some(({ lyrics }) => lyrics?.length) ? 'all of it is spoken or rapped' : 'it has no notes';
    throw new Error(`This UltraStar chart has no melody: ${why}. Choose another file.`);
  }
  for (const { notes } of sung) checkSongLength('ultrastar', notes[notes.length - 1].end);
  const warnings = major === 2 ? ['Version 2 of the UltraStar format is a draft. Check that the notes keep time.'] : [];
  const others = unreadLines.length > 1 ? `, like ${unreadLines.length - 1} more` : '';
  if (unreadLines.length > 0) warnings.push(`Line ${unreadLines[0]} is not a note, and was left out${others}.`);
  return {
    format: 'ultrastar',
    title: tidyTitle(headers.get('TITLE')),
    artist: tidyTitle(headers.get('ARTIST')),
    parts: withUniqueNames(sung),
    melodyPart: 0,
    anyOctave: true,
    audioName: headers.get('AUDIO') ?? headers.get('MP3'),
    warnings,
  };
}

async function encodingOfChart(bytes: Uint8Array): Promise<string | undefined> {
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  // An editor that saves a chart anew as UTF-8 leaves its old #ENCODING in place.
  if (decodeStrictly('utf-8', bytes) !== undefined) return guessEncoding(bytes);
  const lines = charactersOf(bytes).split(LINE_END);
  const headers = headersOf(lines);
  const stated = encodingNamed(headers.get('ENCODING'));
  if (stated && !stated.startsWith('utf')) return stated;
  const words = lines.map((line) => (PHRASE_END.test(line) ? ' ' : (NOTE.exec(line)?.[5] ?? ''))).join('');
  const names = ['TITLE', 'ARTIST', 'P1', 'P2', 'MP3', 'AUDIO'].map((key) => headers.get(key) ?? '');
  return (await guessEncoding(bytesOf([...names, words].join(' ')))) ?? 'windows-1252';
}

export async function readUltraStar(bytes: Uint8Array, options: ReadSongOptions): Promise<Song> {
  const utf16 = utf16KindOf(bytes);
  const encoding = utf16 ? undefined : (options.encoding ?? (await encodingOfChart(bytes)));
  return { ...readChart(decoderFor(utf16 ?? encoding ?? 'utf-8')(bytes)), encoding };
}
