// The values in a Praat file. Its long, short and binary forms hold the same ones in the same order.
import { textAt, viewOf } from './audio/byte-source.ts';
import { decodeText } from './text.ts';

const TOKEN = /"([^"]*(?:""[^"]*)*)"|<(exists|absent)>|![^\r\n]*|\[[^\]\r\n]{0,20}\]|[a-z_]\w*|([-+]?\.?\d[^\s!"]*)/gi;
const CHRONOLOGICAL = 'Praat chronological TextGrid text file';
const BINARY = 'ooBinaryFile';
/** Enough to reach the end of the class's name, even in UTF-16. */
export const PRAAT_HEAD_BYTES = 256;

/** Each method throws an Error that says where `what` should have been. */
export interface Values {
  readonly isAtEnd: boolean;
  /** Whether a text file goes on with a number, as it does where an item was added by hand and not counted. */
  readonly isAtNumber: boolean;
  number(what: string): number;
  /** `bytes` is its width in a binary file. */
  count(what: string, bytes?: 2 | 4): number;
  string(what: string): string;
  className(what: string): string;
  exists(): boolean;
  expected(what: string): Error;
}

class TextValues implements Values {
  private readonly tokens: Iterator<RegExpMatchArray, undefined>;
  private upcoming: RegExpMatchArray | undefined;

  constructor(private readonly text: string) {
    this.tokens = text.matchAll(TOKEN);
    this.advance();
  }

  get isAtEnd(): boolean {
    return this.upcoming === undefined;
  }

  get isAtNumber(): boolean {
    return this.upcoming?.[3] !== undefined;
  }

  number(what: string): number {
    const value = Number(this.upcoming?.[3]?.replace(',', '.'));
    if (!Number.isFinite(value)) throw this.expected(what);
    this.advance();
    // Some writers give −0.
    return value + 0;
  }

  string(what: string): string {
    const value = this.upcoming?.[1];
    if (value === undefined) throw this.expected(`${what} in double quotes`);
    this.advance();
    return value.replaceAll('""', '"').replaceAll('\r\n', '\n');
  }

  count = this.number;
  className = this.string;

  exists(): boolean {
    const flag = this.upcoming?.[2];
    if (flag) this.advance();
    return flag !== 'absent';
  }

  expected(what: string): Error {
    if (!this.upcoming) return new Error(`The file ends where ${what} should be. Save it again from Praat.`);
    const line = this.text.slice(0, this.upcoming.index).split(/\r\n|\r|\n/).length;
    return new Error(
      `Line ${line}: there should be ${what}, not ${this.upcoming[0].slice(0, 40).trim()}. Mend it there.`,
    );
  }

  private advance(): void {
    do this.upcoming = this.tokens.next().value;
    while (this.upcoming && (this.upcoming[1] ?? this.upcoming[2] ?? this.upcoming[3]) === undefined);
  }
}

/** Big-endian throughout. */
class BinaryValues implements Values {
  readonly isAtNumber = false;
  private readonly view: DataView;
  private at = BINARY.length;

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  number(what: string): number {
    const value = this.view.getFloat64(this.pass(8, what));
    if (!Number.isFinite(value)) throw this.expected(what);
    return value + 0;
  }

  count(what: string, bytes = 4): number {
    const at = this.pass(bytes, what);
    return bytes === 2 ? this.view.getUint16(at) : this.view.getUint32(at);
  }

  /** A byte for each character; or, after a length of 0xFFFF, UTF-16, in which a surrogate pair counts as one. */
  string(what: string): string {
    const stated = this.count(what, 2);
    const isWide = stated === 0xffff;
    const next = () => (isWide ? this.count(what, 2) : this.bytes[this.pass(1, what)]);
    let text = '';
    for (let left = isWide ? this.count(what, 2) : stated; left > 0; left--) {
      const code = next();
      text += code >> 10 === 0xd800 >> 10 ? String.fromCharCode(code, next()) : String.fromCharCode(code);
    }
    return text;
  }

  className(what: string): string {
    const length = this.bytes[this.pass(1, what)];
    return textAt(this.bytes, this.pass(length, what), length);
  }

  exists(): boolean {
    return this.bytes[this.pass(1, 'the tiers')] !== 0;
  }

  expected(what: string): Error {
    return new Error(`This binary Praat file is damaged where ${what} should be. In Praat, use "Save as text file".`);
  }

  /** Returns where those bytes start. */
  private pass(length: number, what: string): number {
    if (this.at + length > this.bytes.length) throw this.expected(what);
    this.at += length;
    return this.at - length;
  }
}

export interface PraatFile {
  /** The object's class, such as `TextGrid`. */
  kind: string;
  isChronological: boolean;
  /** Those after the class. */
  values: Values;
}

/** Undefined if it is no Praat file. */
export function openPraat(file: Uint8Array | string): PraatFile | undefined {
  const textOf = (part: typeof file) => (typeof part === 'string' ? part : decodeText(part));
  const isBinary = typeof file !== 'string' && textAt(file, 0, BINARY.length) === BINARY;
  if (!isBinary && !/^.{0,40}(ooTextFile|Praat chronological)/s.test(textOf(file.slice(0, PRAAT_HEAD_BYTES))))
    return undefined;
  const values = isBinary ? new BinaryValues(file) : new TextValues(textOf(file));
  const isChronological = !isBinary && values.string('the file type') === CHRONOLOGICAL;
  const kind = isChronological ? 'TextGrid' : values.className('the object class').replace(/ \d+$/, '');
  return { kind: kind.replace(/\W/g, '').slice(0, 40), isChronological, values };
}

/** The class of the Praat file that starts with these `PRAAT_HEAD_BYTES`; undefined if none does. */
export function praatKindOf(head: Uint8Array): string | undefined {
  try {
    return openPraat(head)?.kind;
  } catch {
    return undefined;
  }
}
