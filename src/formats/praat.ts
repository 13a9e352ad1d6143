// Praat's long text formats, which other phonetics tools read too.
import { f0At } from '../contour/frame-list.ts';
import type { Label, Tier } from '../contour/measure.ts';
import { asciiNoteName } from '../contour/note-names.ts';
import { type Analysis, notesOf, praatEndSeconds, syllablesOf } from './analysis.ts';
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
  yield* writeTiers([...tiers, ...found], end);
}

/** A tier's labels may not overlap, so those that do go to further tiers of the same name. */
function withoutOverlaps(tier: Tier): Tier[] {
  const layers: Label[][] = [[]];
  const isFree = (last: Label | undefined, { start }: Label) =>
    !last || (tier.isPoints ? last.end < start : last.end <= start);
  for (const label of [...tier.labels].sort((a, b) => a.start - b.start)) {
    if (label.end === label.start && !tier.isPoints) continue;
    const layer = layers.find((labels) => isFree(labels.at(-1), label));
    if (layer) layer.push(label);
    else layers.push([label]);
  }
  return layers.map((labels) => ({ ...tier, labels }));
}

/** A TextGrid that lasts as long as the sound, or as its labels. */
export function* writeTiers(given: readonly Tier[], durationSeconds: number): Generator<string> {
  const tiers = given.flatMap(withoutOverlaps);
  const start = tiers.reduce((first, { labels }) => Math.min(first, labels[0]?.start ?? 0), 0);
  const end = tiers.reduce((last, { labels }) => Math.max(last, labels.at(-1)?.end ?? 0), durationSeconds);
  yield `${header('TextGrid', start, end)}tiers? <exists>\nsize = ${tiers.length}\nitem []:\n`;
  for (const [i, { name, labels, isPoints }] of tiers.entries()) {
    const items = isPoints ? labels : withBlanks(labels, start, end);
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

/** A tier must cover the whole time. */
function withBlanks(labels: readonly Label[], startSeconds: number, endSeconds: number): Label[] {
  const intervals: Label[] = [];
  let covered = startSeconds;
  for (const label of labels) {
    if (label.start > covered) intervals.push({ start: covered, end: label.start, text: '' });
    intervals.push(label);
    covered = label.end;
  }
  if (covered < endSeconds) intervals.push({ start: covered, end: endSeconds, text: '' });
  return intervals;
}
