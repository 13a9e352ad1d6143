import { parse } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { A4_HZ } from '../../dsp/units.ts';
import { notesOf } from '../../formats/analysis.ts';
import { notesCsv } from '../../formats/csv.ts';
import { FORMAT_NAMES, FORMATS, type FormatName } from '../../formats/table.ts';
import { fileCommand } from '../file-command.ts';

interface NotesFlags {
  format: FormatName;
  a4: number;
}

function parseA4(text: string): number {
  const hz = Number(text);
  if (hz >= A4_HZ.min && hz <= A4_HZ.max) return hz;
  throw new InvalidArgumentError(`Give a frequency from ${A4_HZ.min} to ${A4_HZ.max} Hz, such as 442.`);
}

export default fileCommand<NotesFlags>({
  name: 'notes',
  description: 'give each sung or played note, with its error in cents and its vibrato',
  options: [
    new Option('-f, --format <name>', 'the output format').choices(FORMAT_NAMES).default('csv'),
    new Option('--a4 <hz>', 'the tuning that errors are measured from').argParser(parseA4).default(A4_HZ.standard),
  ],
  examples: [
    'etapitch notes song.wav',
    'etapitch notes song.wav --format midi > song.mid',
    'etapitch notes lessons/ --a4 442 --format textgrid --out-dir grids/',
  ],
  extension: ({ format }) => FORMATS[format].extension,
  async *run(input, { analysis: options, format, a4 }) {
    const analysis = { ...(await input.contour(options)), options, a4Hz: a4, name: parse(input.name).name };
    yield* format === 'csv' ? [notesCsv(notesOf(analysis))] : FORMATS[format].write(analysis);
  },
});
