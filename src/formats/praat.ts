// Praat's long text formats, which other phonetics tools read too.

import type { Interval } from '../contour/contour.ts';
import { f0At } from '../contour/frame-list.ts';
import { PRAAT_OFFSET_DB } from '../contour/intensity.ts';
import type { Label, Tier } from '../contour/measure.ts';
import { asciiNoteName } from '../contour/note-names.ts';
import { freeTierName } from '../contour/tier-edits.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import { type Analysis, notesOf, praatEndSeconds, syllablesOf } from './analysis.ts';
import { fixed } from './csv.ts';
import { inPieces } from './pieces.ts';

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;

const header = (objectClass: string, start: number, end: number, comment = ''): string =>
  `File type = "ooTextFile"\nObject class = "${objectClass}"\n${comment}\nxmin = ${start}\nxmax = ${end}\n`;

/** A point for each voiced frame. */
export function* writePitchTier(analysis: Analysis): Generator<string> {
  const { frames } = analysis;
  let size = 0;
  for (let i = 0; i < frames.length; i++) if (f0At(frames, i) > 0) size++;
  const comment = analysis.corrections ? '! corrected' : '';
  yield `${header('PitchTier', 0, praatEndSeconds(analysis), comment)}points: size = ${size}\n`;
  let point = 0;
  yield* inPieces(frames, ({ time, f0 }) =>
    f0 > 0 ? `points [${++point}]:\n    number = ${time.toFixed(2)}\n    value = ${f0.toFixed(3)}\n` : '',
  );
}

/** On Praat's own scale, so that it can be set beside Praat's analysis of the same sound. */
export function* writeIntensity(analysis: Analysis): Generator<string> {
  const { intensityDb } = analysis;
  if (!intensityDb?.length) throw new Error('There is no sound to measure the intensity of. Choose another format.');
  yield `${header('Intensity 2', 0, praatEndSeconds(analysis))}nx = ${intensityDb.length}\ndx = ${1 / FRAMES_PER_SECOND}\nx1 = 0\n`;
  yield 'ymin = 1\nymax = 1\nny = 1\ndy = 1\ny1 = 1\nz [] []:\n    z [1]:\n';
  yield* inPieces(intensityDb, (db, i) => `        z [1] [${i + 1}] = ${fixed(db + PRAAT_OFFSET_DB, 2)}\n`);
}

/** The user's tiers; then notes, as "A4 +12"; syllables, with their tones or else their numbers; and any corrections. */
export function* writeTextGrid(analysis: Analysis): Generator<string> {
  const { tiers = [], corrections } = analysis;
  const notes = notesOf(analysis).map((note) => {
    const cents = Math.round(note.cents);
    return { ...note, text: `${asciiNoteName(note.midi)} ${cents < 0 ? '-' : '+'}${Math.abs(cents)}` };
  });
  const syllables = syllablesOf(analysis).map((syllable, i) => ({ ...syllable, text: syllable.tone ?? `s${i + 1}` }));
  const found: Tier[] = [
    { name: 'notes', labels: notes },
    { name: 'syllables', labels: syllables },
  ];
  const end = praatEndSeconds(analysis);
  const changed = corrections?.map((each) => ({ start: each.start, end: Math.min(end, each.end), text: each.kind }));
  if (changed) found.push({ name: 'corrected', labels: changed.filter((label) => label.end > label.start) });
  yield* writeTiers([...tiers, ...found.map((tier) => ({ ...tier, name: freeTierName(tier.name, tiers) }))], end);
}

/** A tier's labels may not overlap, so those that do go to further layers. */
function layersOf(tier: Tier): Label[][] {
  const layers: Label[][] = [[]];
  const isFree = (last: Label | undefined, { start }: Label) =>
    !last || (tier.isPoints ? last.end < start : last.end <= start);
  for (const label of [...tier.labels].sort((a, b) => a.start - b.start)) {
    if (label.end === label.start && !tier.isPoints) continue;
    const layer = layers.find((labels) => isFree(labels.at(-1), label));
    if (layer) layer.push(label);
    else layers.push([label]);
  }
  return layers;
}

/** Each further layer becomes a tier with a name of its own. */
function withoutOverlaps(given: readonly Tier[]): Tier[] {
  const named = [...given];
  return given.flatMap((tier) => {
    const [labels, ...further] = layersOf(tier);
    for (const layer of further) {
      const source = tier.source && { ...tier.source, blanks: [] };
      named.push({ ...tier, name: freeTierName(tier.name, named), labels: layer, source });
    }
    return [{ ...tier, labels }, ...named.slice(named.length - further.length)];
  });
}

const around = (spans: readonly Interval[]): Interval => ({
  start: spans.reduce((first, { start }) => Math.min(first, start), Number.POSITIVE_INFINITY),
  end: spans.reduce((last, { end }) => Math.max(last, end), Number.NEGATIVE_INFINITY),
});

/** A tier lasts as long as its TextGrid, unless it came with a time of its own. */
function spanOf({ source, labels }: Tier, grid: Interval): Interval {
  if (!source || (source.span.start === source.gridSpan.start && source.span.end === source.gridSpan.end)) return grid;
  return around([source.span, ...labels]);
}

/** A TextGrid that lasts as long as the one that its tiers came from, or else as the sound, and holds every label. */
export function* writeTiers(given: readonly Tier[], durationSeconds: number): Generator<string> {
  const tiers = withoutOverlaps(given);
  const sound = { start: 0, end: durationSeconds };
  const grid = around(tiers.flatMap(({ source, labels }) => [source?.gridSpan ?? sound, ...labels]));
  yield `${header('TextGrid', grid.start, grid.end)}tiers? <exists>\nsize = ${tiers.length}\nitem []:\n`;
  for (const [i, tier] of tiers.entries()) {
    const { name, labels, isPoints } = tier;
    const { start, end } = spanOf(tier, grid);
    const items = isPoints ? labels : withBlanks(tier, start, end);
    yield `    item [${i + 1}]:\n` +
      `        class = "${isPoints ? 'TextTier' : 'IntervalTier'}"\n` +
      `        name = ${quote(name)}\n` +
      `        xmin = ${start}\n` +
      `        xmax = ${end}\n` +
      `        ${isPoints ? 'points' : 'intervals'}: size = ${items.length}\n`;
    yield* inPieces(items, isPoints ? pointText : intervalText);
  }
}

const pointText = ({ start, text }: Label, i: number): string =>
  `        points [${i + 1}]:\n            number = ${start}\n            mark = ${quote(text)}\n`;

const intervalText = ({ start, end, text }: Label, i: number): string =>
  `        intervals [${i + 1}]:\n` +
  `            xmin = ${start}\n` +
  `            xmax = ${end}\n` +
  `            text = ${quote(text)}\n`;

/** A tier must cover the whole time. A boundary that came between two blanks stays wherever no label covers it. */
function withBlanks({ labels, source }: Tier, startSeconds: number, endSeconds: number): Label[] {
  const { blanks = [] } = source ?? {};
  const boundaries = blanks.filter(({ start }, i) => start === blanks[i - 1]?.end).map(({ start }) => start);
  const spaces = new Map(blanks.map(({ start, text }) => [start, text]));
  const intervals: Label[] = [];
  let covered = startSeconds;
  let next = 0;
  function addBlank(end: number) {
    if (end <= covered) return;
    intervals.push({ start: covered, end, text: spaces.get(covered) ?? '' });
    covered = end;
  }
  function coverTo(end: number) {
    while (boundaries[next] < end) addBlank(boundaries[next++]);
    addBlank(end);
  }
  for (const label of labels) {
    coverTo(label.start);
    intervals.push(label);
    covered = label.end;
  }
  coverTo(endSeconds);
  return intervals;
}
