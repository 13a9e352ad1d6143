import { asciiNoteName } from '../contour/note-names.ts';
import type { MelodyComparison } from '../practice/compare-melody.ts';
import { csvText, fixed } from './csv.ts';

export const comparisonCsvHeader = (withMark = false): string =>
  `file,score,coverage,key_semitones,tempo,model_start,model_end${withMark ? ',mark' : ''}\n`;

export function comparisonCsvRow(
  file: string,
  { score, coverage, match, mark }: MelodyComparison,
  isRaw = false,
  withMark = false,
): string {
  const about = [match?.key, match?.tempo, match?.part.start, match?.part.end].map((value) => fixed(value, 2));
  return `${[csvText(file, isRaw), fixed(score, 4), fixed(coverage, 3), ...about, ...(withMark ? [fixed(mark, 3)] : [])]}\n`;
}

/** With a `file`, it is the first column. */
export function comparedNotesCsv(
  { notes }: MelodyComparison,
  file?: string,
  isRaw = false,
): [header: string, rows: string] {
  const rows = notes.map((note) => {
    const { start, end, midi, sung } = note;
    const model = [fixed(start, 2), fixed(end, 2), Number(midi.toFixed(3))];
    const attempt = [
      fixed(sung?.cents, 1),
      asciiNoteName(midi),
      note.verdict,
      fixed(sung?.start, 2),
      fixed(sung?.end, 2),
    ];
    return `${file === undefined ? '' : `${csvText(file, isRaw)},`}${[...model, ...attempt]}\n`;
  });
  return [`${file === undefined ? '' : 'file,'}start,end,midi,cents,note,verdict,sung_start,sung_end\n`, rows.join('')];
}
