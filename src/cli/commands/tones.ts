import { readFile, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { Option } from 'commander';
import { MANDARIN_MODEL } from '../../contour/tones/mandarin.ts';
import { findTones, type ToneModel } from '../../contour/tones/model.ts';
import { syllablesOf } from '../../formats/analysis.ts';
import { TONE_CSV_HEADER, toneCsvRow } from '../../formats/csv.ts';
import { FORMAT_NAMES, FORMATS, type FormatName } from '../../formats/table.ts';
import { decodeText } from '../../formats/text.ts';
import { checkToneModelSize, readToneModel } from '../../formats/tone-model.ts';
import { fileCommand } from '../file-command.ts';

interface TonesFlags {
  format: FormatName;
  language?: string;
  model?: string;
}

async function chooseModel({ language = 'mandarin', model: path }: TonesFlags): Promise<ToneModel> {
  if (path === undefined) {
    if (language.toLowerCase() === 'mandarin') return MANDARIN_MODEL;
    throw new Error(
      `Only mandarin is built in. For "${language}", train a model in the page's Tones view and give it with --model.`,
    );
  }
  const found = await stat(path).catch(() => undefined);
  if (!found || found.isDirectory()) throw new Error(`${path}: There is no such file. Check the path after --model.`);
  try {
    checkToneModelSize(found.size);
    return readToneModel(decodeText(await readFile(path))).model;
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}

export default fileCommand<TonesFlags>({
  name: 'tones',
  description: 'give the tone of each spoken syllable',
  options: [
    new Option('-l, --language <name>', 'a built-in model: mandarin (the default)').conflicts('model'),
    new Option('--model <file>', "a model saved from the page's Tones view"),
    new Option('-f, --format <name>', 'the output format').choices(FORMAT_NAMES).default('csv'),
  ],
  examples: [
    'etapitch tones ma.wav --language mandarin',
    'etapitch tones words/ --model thai.tones.json',
    'etapitch tones drill.mp3 --format textgrid > drill.TextGrid',
  ],
  extension: ({ format }) => FORMATS[format].extension,
  alsoReads: ({ model }) => [model],
  check: async (flags) => void (await chooseModel(flags)),
  async *run(input, flags) {
    const { analysis: options, format } = flags;
    const contour = await input.contour(options);
    const syllables = findTones(contour, await chooseModel(flags));
    const analysis = { ...contour, options, syllables, name: parse(input.name).name };
    if (format !== 'csv') yield* FORMATS[format].write(analysis);
    else
      yield TONE_CSV_HEADER +
        syllablesOf(analysis)
          .map((syllable) => toneCsvRow(input.name, syllable, flags.raw))
          .join('');
  },
});
