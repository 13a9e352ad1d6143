// Reads a MusicXML score as it would be played: a part for each voice, in sounding pitch, with its repeats played out.
import type { MelodyNote } from '../../../practice/melody.ts';
import { decoderFor, decodeStrictly, utf16KindOf } from '../../text.ts';
import { bytesOf, charactersOf, encodingNamed, guessEncoding } from '../encodings.ts';
import { checkNoteCount, checkPartCount, counted, MAX_PLAYED_BARS } from '../limits.ts';
import { MELODY_NAME, soundingNotes, tidyName, tidyTitle, topLine, withUniqueNames } from '../parts.ts';
import type { ReadSongOptions, Song, SongPart } from '../song.ts';
import { readBars } from './bars.ts';
import type { Marks } from './marks.ts';
import { timeline } from './timeline.ts';
import { playVoices, type Voice, versesOf } from './voices.ts';
import { childOf, childrenOf, parseXml, textOf, type XmlElement } from './xml.ts';

const CHORD_SECONDS = 1e-6;
const CHOIR_NAME =
  /^(sopran|mezzo|alto?s?\b|contralt|t[eé]nor|bar[iy]ton|bass(es|o|e)?\b|[SATB]\.?$)(?!.*(sax|clar|flut|tromb|guit|record|drum|viol|tuba|horn))|choir|chor\b|men\b/i;
const DECLARATION_BYTES = 200;

/** Each part's bars, by its id. A timewise score has the parts within each bar. */
function measuresByPart(score: XmlElement): [id: string | undefined, measures: XmlElement[]][] {
  if (score.name === 'score-partwise')
    return childrenOf(score, 'part').map((part) => [part.attributes.id, childrenOf(part, 'measure')]);
  const parts = new Map<string | undefined, XmlElement[]>();
  for (const part of childrenOf(score, 'measure').flatMap((measure) => childrenOf(measure, 'part'))) {
    const measures = parts.get(part.attributes.id) ?? [];
    parts.set(part.attributes.id, measures);
    measures.push(part);
  }
  return [...parts];
}

function creditOf(score: XmlElement, type: string): string | undefined {
  const credit = childrenOf(score, 'credit').find((one) => textOf(one, 'credit-type') === type);
  return tidyTitle(textOf(credit, 'credit-words'));
}

function headingOf(score: XmlElement): Pick<Song, 'title' | 'artist'> {
  const titles = new Set([textOf(childOf(score, 'work'), 'work-title'), textOf(score, 'movement-title')]);
  const composer = childrenOf(childOf(score, 'identification'), 'creator').find(
    ({ attributes }) => attributes.type === 'composer',
  );
  return {
    title: tidyTitle([...titles].filter(Boolean).join(': ')) ?? creditOf(score, 'title'),
    artist: tidyTitle(composer?.text) ?? creditOf(score, 'composer'),
  };
}

const bottomLine = (notes: readonly MelodyNote[]) => {
  const mirror = (note: MelodyNote) => ({ ...note, midi: 128 - note.midi });
  return topLine(notes.map(mirror), CHORD_SECONDS).map(mirror);
};

/** A hymn book writes two singers as chords in one voice. Each gets a part. */
function partsOfVoice(name: string, { notes: all, lyrics }: Voice, isSung: boolean): SongPart[] {
  const notes = topLine(all, CHORD_SECONDS);
  const isDivided = isSung && notes.length >= 4 && all.length >= 1.5 * notes.length && all.length <= 2 * notes.length;
  if (!isDivided) return [{ name, ...soundingNotes(notes, all), lyrics }];
  return [
    { name, notes, lyrics },
    { name: `${name}, lower notes`, notes: bottomLine(all), lyrics },
  ];
}

/** The first part with a fair share of the words; without words, the first that is named as a melody or has much to play. */
function melodyIndex(parts: readonly SongPart[]): number {
  const firstWithShare = (countOf: (part: SongPart) => number) => {
    const most = Math.max(...parts.map(countOf));
    return most > 0 ? parts.findIndex((part) => 3 * countOf(part) >= most) : -1;
  };
  const named = parts.findIndex(({ name }) => MELODY_NAME.test(name.replace(/, voice \d+$/, '')));
  const choices = [
    firstWithShare(({ lyrics = [] }) => lyrics.length),
    named,
    firstWithShare(({ notes }) => notes.length),
  ];
  return choices.find((index) => index >= 0) ?? 0;
}

function readScore(score: XmlElement, verse: number): Omit<Song, 'warnings'> {
  const written = measuresByPart(score);
  checkPartCount('musicxml', written.length);
  const barCount = Math.max(0, ...written.map(([, measures]) => measures.length));
  if (barCount > MAX_PLAYED_BARS)
    throw new Error(`A MusicXML score may have up to ${counted(MAX_PLAYED_BARS)} bars. Export a shorter passage.`);
  const marks = Array.from({ length: barCount }, (): Marks => ({ tempos: [] }));
  const barsByPart = written.map(([, measures]) => readBars(measures, marks));
  const played = timeline(barsByPart, marks);
  const notesInBar = marks.map((_, i) => barsByPart.reduce((sum, bars) => sum + (bars[i]?.notes.length ?? 0), 0));
  checkNoteCount(
    'musicxml',
    played.reduce((sum, { index }) => sum + notesInBar[index], 0),
  );
  const verseCount = Math.max(1, ...barsByPart.map((bars) => versesOf(bars).length));
  if (verse > verseCount) throw new RangeError(`There is no verse ${verse}. This score has ${verseCount}.`);

  const listed = childrenOf(childOf(score, 'part-list'), 'score-part');
  const singers = new Set<SongPart>();
  const parts = barsByPart.flatMap((bars, index) => {
    const entry = listed.find(({ attributes }) => attributes.id === written[index][0]);
    const name =
      tidyName(textOf(entry, 'part-name') ?? textOf(childOf(entry, 'score-instrument'), 'instrument-name')) ??
      `Part ${index + 1}`;
    const voices = playVoices(bars, played, verse);
    const isSung = CHOIR_NAME.test(name) || voices.some(({ lyrics }) => lyrics.length > 0);
    const own = voices.flatMap((voice, i) =>
      partsOfVoice(voices.length > 1 ? `${name}, voice ${i + 1}` : name, voice, isSung),
    );
    if (isSung) for (const part of own) singers.add(part);
    return own.filter(({ notes }) => notes.length > 0);
  });
  checkPartCount('musicxml', parts.length);
  if (parts.length === 0) {
    const why = notesInBar.some(Boolean)
      ? 'its notes have no pitch'
      : barCount > 0
        ? 'it has only rests'
        : 'it has no bars';
    throw new Error(`This score has no melody: ${why}. Choose another file.`);
  }
  const melodyPart = melodyIndex(parts);
  const beatSeconds = (60 * (barsByPart[0][0]?.beatQuarters ?? 1)) / played[0].quartersPerMinute;
  // A choir's words are often printed once, for all its voices.
  const lyricsOf = (part: SongPart) => (singers.has(part) && !part.lyrics?.length ? parts[melodyPart] : part).lyrics;
  return {
    format: 'musicxml',
    ...headingOf(score),
    parts: withUniqueNames(parts.map((part) => ({ ...part, lyrics: lyricsOf(part), beatSeconds }))),
    melodyPart,
    anyOctave: false,
    verseCount: verseCount > 1 ? verseCount : undefined,
  };
}

/** `encoding` is given only where the file does not settle it. */
async function decodeScore(bytes: Uint8Array, chosen?: string): Promise<{ text: string; encoding?: string }> {
  const utf16 = utf16KindOf(bytes);
  if (utf16) return { text: decoderFor(utf16)(bytes) };
  if (chosen) return { text: decoderFor(chosen)(bytes), encoding: chosen };
  const text = decodeStrictly('utf-8', bytes);
  if (text !== undefined) return { text };
  const declared = encodingNamed(
    /encoding\s*=\s*["']([^"']+)/.exec(charactersOf(bytes.subarray(0, DECLARATION_BYTES)))?.[1],
  );
  if (declared && !declared.startsWith('utf')) return { text: decoderFor(declared)(bytes) };
  const words = charactersOf(bytes.subarray(0, 1 << 20)).match(/[^<>]{0,40}[\x80-\xff][^<>]*/g) ?? [];
  const encoding = (await guessEncoding(bytesOf(words.join(' ')))) ?? 'windows-1252';
  return { text: decoderFor(encoding)(bytes), encoding };
}

export async function readMusicXml(bytes: Uint8Array, options: ReadSongOptions): Promise<Song> {
  const { text, encoding } = await decodeScore(bytes, options.encoding);
  const { root, isWhole } = parseXml(text);
  if (!root || !/^score-(part|time)wise$/.test(root.name)) {
    throw new Error('This XML is not a MusicXML score. Export the score as MusicXML.');
  }
  const warnings = isWhole ? [] : ['The file is cut short, so the end of the score is missing.'];
  return { ...readScore(root, options.verse ?? 1), encoding, warnings };
}
