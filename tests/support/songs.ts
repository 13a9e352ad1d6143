import { decoderFor } from '../../src/formats/text.ts';
import { BlobReader, blobSink, zipWriter } from '../../src/formats/zip.ts';

const tables = new Map();

/** Node can only decode old encodings, so this turns its decoder round. */
export function encodeAs(encoding, text) {
  if (!tables.has(encoding)) {
    const decode = decoderFor(encoding);
    const hasPairs = /gb|big5|jis|euc/.test(encoding);
    const codes = Array.from({ length: hasPairs ? 65536 : 256 }, (_, i) => (i < 256 ? [i] : [i >> 8, i & 255]));
    tables.set(encoding, new Map(codes.reverse().map((code) => [decode(Uint8Array.from(code)), code])));
  }
  return Buffer.from([...text].flatMap((letter) => tables.get(encoding).get(letter)));
}

export async function zipOf(files) {
  const sink = blobSink();
  const writer = zipWriter(sink.writable);
  for (const [name, content] of Object.entries(files)) await writer.add(name, new BlobReader(new Blob([content])));
  await writer.close();
  return sink.blob();
}

/** At this tempo a beat of the chart is a tenth of a second. */
export const chart = (body, headers = '') =>
  `#TITLE:Tune\n#ARTIST:Anon\n#MP3:Tune.mp3\n#BPM:150\n${headers}${body}\nE\n`;

/** `note('F#4', 2)` is a half note, and `note('', 1)` a quarter rest. */
export function note(name, duration = 1, extra = '') {
  const [, step, sharp, octave] = /^(\w)(#?)(\d)$/.exec(name) ?? [];
  const pitch = step
    ? `<pitch><step>${step}</step><alter>${sharp.length}</alter><octave>${octave}</octave></pitch>`
    : '<rest/>';
  return `<note>${pitch}<duration>${duration}</duration>${extra}</note>`;
}

export const lyric = (text, number = 1, syllabic = 'single') =>
  `<lyric number="${number}"><syllabic>${syllabic}</syllabic><text>${text}</text></lyric>`;

/** Each part's bars, by its name. A quarter note lasts a second. */
export function score(parts, head = '') {
  const names = Object.keys(parts);
  const list = names.map((name, i) => `<score-part id="P${i}"><part-name>${name}</part-name></score-part>`).join('');
  const bars = (name) =>
    parts[name].map((bar, i) => `<measure>${i ? '' : '<sound tempo="60"/>'}${bar}</measure>`).join('');
  const body = names.map((name, i) => `<part id="P${i}">${bars(name)}</part>`).join('');
  return `<?xml version="1.0"?><score-partwise>${head}<part-list>${list}</part-list>${body}</score-partwise>`;
}

export const rowsOf = ({ notes }) =>
  notes.map(({ start, end, midi }) => [start, end, midi].map((x) => Number(x.toFixed(3))));

export const wordsOf = ({ lyrics }) => lyrics.map(({ text }) => text).join('');
