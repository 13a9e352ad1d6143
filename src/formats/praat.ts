// Praat's long text formats, which other phonetics tools read too.
import type { Interval } from '../contour/contour.ts';
import { f0At } from '../contour/frame-list.ts';
import { asciiNoteName } from '../contour/note-names.ts';
import { type Analysis, notesOf, praatEndSeconds, syllablesOf } from './analysis.ts';
import { inPieces } from './pieces.ts';

interface Labelled extends Interval {
  text: string;
}

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;

const header = (objectClass: string, endSeconds: number): string =>
  `File type = "ooTextFile"\nObject class = "${objectClass}"\n\nxmin = 0\nxmax = ${endSeconds}\n`;

/** A point for each voiced frame. */
export function* writePitchTier(analysis: Analysis): Generator<string> {
  const { frames } = analysis;
  let size = 0;
  for (let i = 0; i < frames.length; i++) if (f0At(frames, i) > 0) size++;
  yield `${header('PitchTier', praatEndSeconds(analysis))}points: size = ${size}\n`;
  let point = 0;
  yield* inPieces(frames, ({ time, f0 }) =>
    f0 > 0 ? `points [${++point}]:\n    number = ${time.toFixed(2)}\n    value = ${f0.toFixed(3)}\n` : '',
  );
}

/** A tier of notes, as "A4 +12", and a tier of syllables, with their tones or else their numbers. */
export function* writeTextGrid(analysis: Analysis): Generator<string> {
  const end = praatEndSeconds(analysis);
  const notes = notesOf(analysis).map((note) => {
    const cents = Math.round(note.cents);
    return { ...note, text: `${asciiNoteName(note.midi)} ${cents < 0 ? '-' : '+'}${Math.abs(cents)}` };
  });
  const syllables = syllablesOf(analysis).map((syllable, i) => ({ ...syllable, text: syllable.tone ?? `s${i + 1}` }));
  yield `${header('TextGrid', end)}tiers? <exists>\nsize = 2\nitem []:\n`;
  yield* intervalTier(1, 'notes', notes, end);
  yield* intervalTier(2, 'syllables', syllables, end);
}

function* intervalTier(number: number, name: string, labelled: readonly Labelled[], endSeconds: number) {
  const intervals = withBlanks(labelled, endSeconds);
  yield `    item [${number}]:\n` +
    '        class = "IntervalTier"\n' +
    `        name = ${quote(name)}\n` +
    '        xmin = 0\n' +
    `        xmax = ${endSeconds}\n` +
    `        intervals: size = ${intervals.length}\n`;
  yield* inPieces(
    intervals,
    ({ start, end, text }, i) =>
      `        intervals [${i + 1}]:\n` +
      `            xmin = ${start}\n` +
      `            xmax = ${end}\n` +
      `            text = ${quote(text)}\n`,
  );
}

/** A tier must cover the whole time. */
function withBlanks(labelled: readonly Labelled[], endSeconds: number): Labelled[] {
  const intervals: Labelled[] = [];
  let covered = 0;
  for (const interval of labelled) {
    if (interval.start > covered) intervals.push({ start: covered, end: interval.start, text: '' });
    intervals.push(interval);
    covered = interval.end;
  }
  if (covered < endSeconds) intervals.push({ start: covered, end: endSeconds, text: '' });
  return intervals;
}
