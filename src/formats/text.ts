// The one decoder of text. Users' files do not say how they are encoded, so it is told from their bytes.
export type Decoder = (bytes: Uint8Array) => string;

/** Throws a RangeError if the encoding is unknown. */
export function decoderFor(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes);
}

export function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** For pieces of text that share an encoding, given all of them: UTF-8, Shift JIS, or Windows' Cyrillic or Western. */
export function guessDecoder(all: Uint8Array): Decoder {
  const hasMark = all[0] === 0xef && all[1] === 0xbb;
  if (hasMark || decodeStrictly('utf-8', all) !== undefined) return decoderFor('utf-8');
  if (/[ぁ-ヶ][^ぁ-ヶ]*[ぁ-ヶ]/.test(decodeStrictly('shift_jis', all) ?? '')) return decoderFor('shift_jis');
  // No Western word has four accented letters in a row.
  const western = decoderFor('windows-1252');
  return /[à-ÿ]{4}/.test(western(all)) ? decoderFor('windows-1251') : western;
}

/** The UTF-16 of Windows and Praat shows in a mark, or in a zero beside ASCII. */
export function utf16KindOf(bytes: Uint8Array): string | undefined {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0) ? 'utf-16be' : undefined;
}

/** A whole file, which may also be in UTF-16. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16KindOf(bytes);
  return utf16 ? decoderFor(utf16)(bytes) : (decodeStrictly('utf-8', bytes) ?? guessDecoder(bytes)(bytes));
}

export const readText = async (file: Blob): Promise<string> => decodeText(new Uint8Array(await file.arrayBuffer()));

/** Spells out the codes that would drive a terminal, as `\x1b`. Tabs and line ends stay. */
export const withoutControlCodes = (text: string): string =>
  text.replace(/[^\P{Cc}\t\r\n]/gu, (code) => `\\x${code.charCodeAt(0).toString(16).padStart(2, '0')}`);
