// The words in a MIDI file: lyric events, or the text events of a .kar file.
import type { Lyric } from '../../../practice/melody.ts';
import { decoderFor } from '../../text.ts';
import { bytesOf } from '../encodings.ts';
import { isSpacedScript } from '../parts.ts';
import type { MidiEvent } from './events.ts';

/** All the text that is shown, from which its encoding is guessed. */
export function shownText(tracks: readonly MidiEvent[][]): Uint8Array {
  const names = tracks.flatMap((track) => trackName(track) ?? []);
  const words = wordEvents(tracks).map(({ text }) => text);
  return bytesOf([...karaokeTitles(tracks), ...names, words.join('')].join(' '));
}

export function textDecoderFor(encoding = 'utf-8'): (text: string) => string {
  const decode = decoderFor(encoding);
  return (text) => decode(bytesOf(text)).replace(/[^\P{Cc}\r\n]/gu, '');
}

export function trackName(track: readonly MidiEvent[]): string | undefined {
  const named = track.find((event) => event.type === 'trackName' || event.type === 'instrumentName');
  return named && 'text' in named ? named.text : undefined;
}

const textsOf = (track: readonly MidiEvent[], type: 'lyrics' | 'text') =>
  track.flatMap((event) => (event.type === type ? [{ time: event.seconds, text: event.text }] : []));

/** A .kar file marks its titles with "@T", and begins lines with "/" or "\". Other files' text is only remarks. */
const isKaraoke = (texts: readonly Lyric[]) => texts.some(({ text }) => /^(@[TKL]|[\\/][^/])/.test(text));

/** The song's title, and then its performer. */
export const karaokeTitles = (tracks: readonly MidiEvent[][]): string[] =>
  tracks.flatMap((track) => textsOf(track, 'text')).flatMap(({ text }) => (text.startsWith('@T') ? text.slice(2) : []));

function wordEvents(tracks: readonly MidiEvent[][]): Lyric[] {
  const [longest = []] = tracks
    .flatMap((track) => [textsOf(track, 'lyrics'), ...[textsOf(track, 'text')].filter(isKaraoke)])
    .map((texts) => texts.filter(({ text }) => !/^(@|%|\{[@#])/.test(text)))
    .sort((a, b) => b.length - a.length);
  return longest;
}

/** The words of whichever track has most. */
export function lyricsIn(tracks: readonly MidiEvent[][], decode: (text: string) => string): Lyric[] {
  const texts = wordEvents(tracks).map(({ time, text }) => ({ time, text: decode(text) }));
  // Notation programs end a syllable with a hyphen, and leave out the spaces between words.
  const needsSpaces = !texts.some(({ text }) => /^ | $/.test(text));
  const lyrics: Lyric[] = [];
  let beginsLine = false;
  for (const { time, text } of texts) {
    const word = text.replace(/^[\\/]+|[\r\n]/g, '');
    beginsLine ||= /^[\\/\r\n]/.test(text);
    if (word.trim() === '') {
      if (word && lyrics.length > 0) lyrics[lyrics.length - 1].text += ' ';
      continue;
    }
    const space = needsSpaces && !word.endsWith('-') && isSpacedScript(word) ? ' ' : '';
    lyrics.push({ time, text: (beginsLine && lyrics.length > 0 ? '\n' : '') + word.replace(/(?<=.)-$/, '') + space });
    beginsLine = /[\r\n]$/.test(text);
  }
  return lyrics;
}
