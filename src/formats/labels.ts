// Labels in and out: Praat's TextGrids, Audacity's rows of start, end and text, and tables such as ELAN's.
import type { Label, Tier } from '../contour/measure.ts';
import { readLabelTable } from './label-table.ts';
import { inPieces } from './pieces.ts';
import { openPraat } from './praat-values.ts';
import { readTextGrid } from './read-praat.ts';
import { decodeText } from './text.ts';

const MAX_LABEL_BYTES = 64 * 2 ** 20;
/** Labels may end this far from their sound's end, since encoders pad a file. */
const MISFIT_SECONDS = 0.1;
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

function readAudacityLabels(text: string): Label[] {
  const labels = text.split(/\r\n|\r|\n/).flatMap((line, i) => {
    if (NOT_A_ROW.test(line)) return [];
    const label = parseRow(line);
    if (label && label.end >= label.start && Number.isFinite(label.end - label.start)) return [label];
    throw new Error(
      `Line ${i + 1}: ${label ? 'the label ends before it starts' : 'this is neither a TextGrid nor the labels of Audacity or ELAN'}. ` +
        'Each row needs a start and an end in seconds, then the text, with tabs between them.',
    );
  });
  if (labels.length === 0) throw new Error('The file is empty. Export the labels again.');
  return labels;
}

/** A tier holds either points or intervals. */
function splitByKind({ name, labels }: Tier): Tier[] {
  labels.sort((a, b) => a.start - b.start);
  const [points, intervals] = [true, false].map((isPoint) =>
    labels.filter(({ start, end }) => (start === end) === isPoint),
  );
  const pointTier = { name: intervals.length > 0 ? `${name} (points)` : name, labels: points, isPoints: true };
  return [{ name, labels: intervals }, pointTier].filter((tier) => tier.labels.length > 0);
}

/** The tiers of a TextGrid, or of other labels, which get `name` if they have none. Throws an Error that says what is wrong. */
export function readLabels(file: Uint8Array, name = 'labels'): Tier[] {
  checkLabelsSize(file.length);
  const praat = openPraat(file);
  if (praat) return readTextGrid(praat);
  const text = decodeText(file);
  return (readLabelTable(text, name) ?? [{ name, labels: readAudacityLabels(text) }]).flatMap(splitByKind);
}

/** By its name, or else by its number from 1. Of two with one name, the tier of intervals. */
export function findTier(tiers: readonly Tier[], wanted: string): Tier | undefined {
  const named = tiers.filter(({ name }) => name.trim().normalize() === wanted.trim().normalize());
  return (
    named.find(({ isPoints }) => !isPoints) ??
    named[0] ??
    (/^\d+$/.test(wanted) ? tiers[Number(wanted) - 1] : undefined)
  );
}

/** A warning, if the labels seem to be those of another recording. `subject` is what lasts `seconds`. */
export function describeMisfit(tiers: readonly Tier[], seconds: number, subject = 'sound'): string | undefined {
  const warning = (other: string, end: number) =>
    `The ${subject} ends at ${seconds.toFixed(2)} s, but ${other} at ${end.toFixed(2)} s. Check that the labels are its own.`;
  const late = tiers.flatMap(({ labels }) => labels.find(({ end }) => end > seconds + MISFIT_SECONDS) ?? [])[0];
  if (late) return warning(`"${late.text.slice(0, 40)}"`, late.end);
  const gridEnd = tiers
    .map(({ source }) => source?.gridSpan.end ?? seconds)
    .find((end) => Math.abs(end - seconds) > MISFIT_SECONDS);
  return gridEnd === undefined ? undefined : warning('the TextGrid', gridEnd);
}

/** A label there is one line. */
export const writeAudacityLabels = ({ labels }: Tier): Iterable<string> =>
  inPieces(
    labels,
    ({ start, end, text }) => `${start.toFixed(6)}\t${end.toFixed(6)}\t${text.replace(/[\t\r\n]+/g, ' ')}\n`,
  );
