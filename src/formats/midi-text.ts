// The words in a MIDI file: lyric events, or the text events of a .kar file.
import type { Lyric } from '../practice/melody.ts';
import type { TimedEvent } from './midi-tracks.ts';
import { guessDecoder } from './text.ts';

/** The library gives a character for each byte. */
const bytesOf = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** MIDI does not say how its text is encoded, so this guesses from all of it. Returns the function that decodes. */
export function textDecoderFor(events: readonly TimedEvent[]): (text: string) => string {
  const decode = guessDecoder(bytesOf(events.map((event) => ('text' in event ? event.text : '')).join(' ')));
  return (text) => decode(bytesOf(text)).replace(/[^\P{Cc}\r\n]/gu, '');
}

const textsOf = (track: readonly TimedEvent[], type: 'lyrics' | 'text') =>
  track.flatMap((event) => (event.type === type ? [{ time: event.seconds, text: event.text }] : []));

/** A .kar file marks its titles with "@T", and begins lines with "/" or "\". Other files' text is only remarks. */
const isKaraoke = (texts: readonly Lyric[]) => texts.some(({ text }) => /^(@[TKL]|[\\/][^/])/.test(text));

export const karaokeTitle = (tracks: readonly TimedEvent[][]): string | undefined =>
  tracks
    .flatMap((track) => textsOf(track, 'text'))
    .find(({ text }) => text.startsWith('@T'))
    ?.text.slice(2);

/** The words of whichever track has most. */
export function lyricsIn(tracks: readonly TimedEvent[][], decode: (text: string) => string): Lyric[] {
  const [longest = []] = tracks
    .flatMap((track) => [textsOf(track, 'lyrics'), ...[textsOf(track, 'text')].filter(isKaraoke)])
    .map((texts) => texts.filter(({ text }) => !/^(@|%|\{[@#])/.test(text)))
    .sort((a, b) => b.length - a.length);
  const texts = longest.map(({ time, text }) => ({ time, text: decode(text) }));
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
    const space = needsSpaces && /[^-\u2e80-\uffff]$/.test(word) ? ' ' : '';
    lyrics.push({ time, text: (beginsLine && lyrics.length > 0 ? '\n' : '') + word.replace(/(?<=.)-$/, '') + space });
    beginsLine = /[\r\n]$/.test(text);
  }
  return lyrics;
}
