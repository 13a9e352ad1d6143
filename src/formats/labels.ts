// Labels in and out: Praat's TextGrids, and Audacity's rows of start, end and text.
import type { Label, Tier } from '../contour/measure.ts';
import { inPieces } from './pieces.ts';
import { looksLikePraat, readTextGrid } from './read-praat.ts';
import { decodeText } from './text.ts';

const MAX_LABEL_BYTES = 64 * 2 ** 20;
const TIME = String.raw`(-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)`;
const ROW = new RegExp(String.raw`^ *${TIME}(?: *\t *| +)${TIME}(?: *\t| |$)(.*)$`, 'is');
/** A row that starts with a backslash gives the label above it a range of frequencies. */
const NOT_A_ROW = /^\s*$|^\\/;

export function checkLabelsSize(bytes: number): void {
  if (bytes > MAX_LABEL_BYTES)
    throw new Error(`A file of labels may have up to ${MAX_LABEL_BYTES / 2 ** 20} MiB. Split it.`);
}

function parseRow(line: string): Label | undefined {
  const [, start, end, text] = ROW.exec(line) ?? [];
  if (text === undefined) return undefined;
  return { start: Number(start.replace(',', '.')), end: Number(end.replace(',', '.')), text: text.trim() };
}

/** Whether the second column is the end of what the first starts, and so no pitch. */
export function looksLikeAudacityLabels(lines: readonly string[]): boolean {
  const labels: Label[] = [];
  for (const line of lines) {
    if (NOT_A_ROW.test(line)) continue;
    const label = parseRow(line);
    // No label ends at 0, and an unvoiced frame does.
    if (!label || label.end < label.start || (label.end === 0 && label.text === '')) return false;
    labels.push(label);
  }
  const inTurn = labels.filter(({ end }, i) => end <= labels[i + 1]?.start + 1e-3).length;
  if (inTurn > 0 && 2 * inTurn >= labels.length - 1) return true;
  // Labels may overlap, but a contour's frames are not so far apart.
  const isSparse = labels.every(({ start }, i) => i === 0 || Math.abs(start - labels[i - 1].start) > 0.1);
  return isSparse && labels.some(({ text }) => /\p{L}/u.test(text));
}

function readAudacityLabels(text: string, name: string): Tier[] {
  const labels = text.split(/\r\n|\r|\n/).flatMap((line, i) => {
    if (NOT_A_ROW.test(line)) return [];
    const label = parseRow(line);
    if (label && label.end >= label.start && Number.isFinite(label.end - label.start)) return [label];
    throw new Error(
      `Line ${i + 1}: ${label ? 'the label ends before it starts' : 'this is neither a TextGrid nor Audacity’s labels'}. ` +
        'Each row needs a start and an end in seconds, then the text, with tabs between them.',
    );
  });
  if (labels.length === 0) throw new Error('The file is empty. Export the labels again.');
  labels.sort((a, b) => a.start - b.start);
  const [points, intervals] = [true, false].map((isPoint) =>
    labels.filter(({ start, end }) => (start === end) === isPoint),
  );
  const pointTier = { name: intervals.length > 0 ? `${name} (points)` : name, labels: points, isPoints: true };
  return [{ name, labels: intervals }, pointTier].filter((tier) => tier.labels.length > 0);
}

/** The tiers of a TextGrid, or Audacity's labels under the given name. Throws an Error that says what is wrong. */
export function readLabels(file: Uint8Array, name = 'labels'): Tier[] {
  checkLabelsSize(file.length);
  const text = decodeText(file);
  return looksLikePraat(text) ? readTextGrid(text) : readAudacityLabels(text, name);
}

/** A label there is one line. */
export const writeAudacityLabels = ({ labels }: Tier): Iterable<string> =>
  inPieces(
    labels,
    ({ start, end, text }) => `${start.toFixed(6)}\t${end.toFixed(6)}\t${text.replace(/[\t\r\n]+/g, ' ')}\n`,
  );
