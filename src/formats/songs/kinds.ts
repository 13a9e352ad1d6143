// Song files are known by their first bytes. This module is small, so that asking costs nothing.
import { textAt } from '../audio/byte-source.ts';
import { decodeText } from '../text.ts';
import type { SongFormat } from './song.ts';

export const SONG_HEAD_BYTES = 16_384;

/** For a file chooser. */
export const SONG_EXTENSIONS = ['mid', 'midi', 'kar', 'rmi', 'txt', 'musicxml', 'xml', 'mxl', 'zip'];

/** A RIFF or MacBinary wrapper may come first. */
export const midiHeaderAt = (head: Uint8Array): number | undefined =>
  [0, 20, 128].find((at) => textAt(head, at) === 'MThd');

const hasHeader = (text: string, key: string) => new RegExp(`^[ \\t]*#[ \\t]*(${key})[ \\t]*:`, 'im').test(text);

/** A contour's comments may look like a chart's headers, so one of them is not enough. */
const isChart = (text: string) =>
  hasHeader(text, 'TITLE|ARTIST|BPM|MP3|AUDIO') &&
  (/^[ \t]*[:*FRG][ \t]*-?\d+\s+\d+\s+-?\d/m.test(text) ||
    (hasHeader(text, 'BPM') && hasHeader(text, 'MP3|AUDIO|ARTIST')));

/** A zip may hold a song or be a compressed score. Undefined for anything else, such as a recording. */
export function songKindOf(head: Uint8Array): SongFormat | 'zip' | undefined {
  if (midiHeaderAt(head) !== undefined) return 'midi';
  if (textAt(head, 0) === 'PK\x03\x04') return 'zip';
  const text = decodeText(head.subarray(0, SONG_HEAD_BYTES)).replace(/^ï»¿/, '');
  if (/^\s*</.test(text) && /<(!DOCTYPE\s+)?(\w+:)?score-(part|time)wise/.test(text)) return 'musicxml';
  return !text.slice(0, 256).includes('\0') && isChart(text) ? 'ultrastar' : undefined;
}

export const headOf = async (file: Blob): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, SONG_HEAD_BYTES).arrayBuffer());

export const isSongFile = async (file: Blob): Promise<boolean> => songKindOf(await headOf(file)) !== undefined;
