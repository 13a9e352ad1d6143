// A name from an old zip may not be UTF-8. Its high bytes travel as lone surrogates, which no real name holds.
import { isUtf8 } from 'node:buffer';

const ESCAPE = 0xdc00;
const ESCAPED = /[\udc80-\udcff]/gu;

const byteOf = (escaped: string): number => escaped.charCodeAt(0) - ESCAPE;

export const nameOfBytes = (bytes: Buffer): string =>
  isUtf8(bytes)
    ? bytes.toString()
    : String.fromCharCode(...[...bytes].map((byte) => (byte < 0x80 ? byte : ESCAPE + byte)));

/** What to give the file system. */
export function onDisk(path: string): string | Buffer {
  if (path.search(ESCAPED) < 0) return path;
  return Buffer.concat([...path].map((letter) => Buffer.from(letter.search(ESCAPED) < 0 ? letter : [byteOf(letter)])));
}

/** What to show: such bytes are taken for Latin-1, and its control codes are spelled out. */
export const legibleName = (path: string): string =>
  path.replace(ESCAPED, (escaped) => {
    const byte = byteOf(escaped);
    return byte < 0xa0 ? `%${byte.toString(16).toUpperCase()}` : String.fromCharCode(byte);
  });
