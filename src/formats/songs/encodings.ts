// Old song files do not say how their words are encoded, so it is guessed, and the user may choose another.
import { decodeStrictly } from '../text.ts';

/** The encodings that are guessed among, and offered. Where two fit equally well, the earlier is taken. */
export const ENCODINGS: readonly { encoding: string; label: string }[] = [
  { encoding: 'utf-8', label: 'Unicode (UTF-8)' },
  { encoding: 'windows-1252', label: 'Western European' },
  { encoding: 'windows-1250', label: 'Central European' },
  { encoding: 'iso-8859-2', label: 'Central European (ISO)' },
  { encoding: 'windows-1254', label: 'Turkish' },
  { encoding: 'windows-1257', label: 'Baltic' },
  { encoding: 'windows-1258', label: 'Vietnamese' },
  { encoding: 'windows-1251', label: 'Cyrillic' },
  { encoding: 'koi8-r', label: 'Cyrillic (KOI8-R)' },
  { encoding: 'ibm866', label: 'Cyrillic (DOS)' },
  { encoding: 'windows-1253', label: 'Greek' },
  { encoding: 'windows-1255', label: 'Hebrew' },
  { encoding: 'windows-1256', label: 'Arabic' },
  { encoding: 'windows-874', label: 'Thai' },
  { encoding: 'gb18030', label: 'Chinese, simplified' },
  { encoding: 'big5', label: 'Chinese, traditional' },
  { encoding: 'shift_jis', label: 'Japanese' },
  { encoding: 'euc-jp', label: 'Japanese (EUC)' },
  { encoding: 'euc-kr', label: 'Korean' },
];

/** Names that files and the detector use, and TextDecoder does not know. */
const ALIASES: Record<string, string> = {
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

/** The standard name of an encoding, or undefined if it is unknown. */
export function encodingNamed(name = ''): string | undefined {
  const label = name.trim().toLowerCase();
  try {
    return new TextDecoder(Object.hasOwn(ALIASES, label) ? ALIASES[label] : label).encoding;
  } catch {
    return undefined;
  }
}

const WESTERN = 'windows-1252';
/** Western text is the commonest, and a few accents say little. So another encoding must fit this many times better. */
const WESTERN_ADVANTAGE = 1.25;
const EVIDENCE_BYTES = 1 << 16;

/** What a wrong encoding makes: two alphabets in a word, a sign among its letters, or nothing but accents. */
const NONSENSE = /[a-z][^\p{sc=Latin}\P{L}]|\p{L}[±³¹¼¾¶£¥¿]\p{L}|[à-ÿ]{4}/gu;

/** How often a pattern occurs in a text, for each of its characters beyond ASCII. */
const shareOf = (pattern: RegExp, text: string) =>
  (text.match(pattern)?.length ?? 0) / (text.match(/[^\0-\x7f]/g)?.length ?? 1);

/** The detector has little to go on in a short lyric, so readings that cannot be words are ruled out first. */
function isPlausible(encoding: string, bytes: Uint8Array): boolean {
  const text = decodeStrictly(encoding, bytes);
  if (text === undefined || shareOf(NONSENSE, text) > 1 / 8) return false;
  if (encoding === 'euc-kr') return shareOf(/\p{sc=Han}/gu, text) < 1 / 8;
  const isOtherAlphabet = /[\u0370-\u0e7f]/.test(text);
  return !isOtherAlphabet || /[\u0370-\u0e7f]{2}/.test(text);
}

/** The detector does not know words that are spelled out in kana, as a song's often are. */
const japaneseEncodingOf = (bytes: Uint8Array) =>
  ['shift_jis', 'euc-jp'].find((encoding) => shareOf(/[ぁ-ヶ]/g, decodeStrictly(encoding, bytes) ?? '') > 1 / 2);

/** Undefined for plain ASCII. The words should be whole, not cut into syllables. */
export async function guessEncoding(words: Uint8Array): Promise<string | undefined> {
  if (words.every((byte) => byte < 0x80)) return undefined;
  if (decodeStrictly('utf-8', words) !== undefined) return 'utf-8';
  const japanese = japaneseEncodingOf(words);
  if (japanese) return japanese;
  const { detectAll } = await import('jschardet');
  const evidence = words.subarray(0, EVIDENCE_BYTES);
  // Karaoke files often put a space after each Chinese or Japanese syllable, which no ordinary text does.
  const unspaced = evidence.filter((byte) => byte !== 0x20);
  const fits = [evidence, unspaced].flatMap((bytes) => detectAll(bytes, { minimumThreshold: 0 }));
  const fitOf = (encoding: string) =>
    Math.max(0, ...fits.map((fit) => (encodingNamed(fit.encoding ?? '') === encoding ? fit.confidence : 0)));
  const [best] = ENCODINGS.filter(({ encoding }) => isPlausible(encoding, words))
    .map(({ encoding }) => ({ encoding, fit: fitOf(encoding) * (encoding === WESTERN ? WESTERN_ADVANTAGE : 1) }))
    .sort((a, b) => b.fit - a.fit);
  return best?.encoding ?? WESTERN;
}

/** A character for each byte, as text is held until its encoding is known. */
export const charactersOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

export const bytesOf = (characters: string): Uint8Array => Uint8Array.from(characters, (one) => one.charCodeAt(0));
