import { readdir } from 'node:fs/promises';
import { extname, join, parse } from 'node:path';
import { Argument, Command } from 'commander';
import { judgeClaims, type Verdict } from '../../evaluation/experiments/claims.ts';
import type { Clip } from '../../evaluation/experiments/experiment.ts';
import { formatCell, type ResultTable } from '../../evaluation/experiments/result-table.ts';
import {
  EXPERIMENT_NAMES,
  EXPERIMENTS,
  type ExperimentName,
  runExperiment,
} from '../../evaluation/experiments/table.ts';
import { AUDIO_EXTENSIONS } from '../../formats/audio/sniff.ts';
import { openInput } from '../audio-input.ts';
import { readContourFile } from '../contour-file.ts';
import { addExamples, wholeNumber } from '../help.ts';
import { clearProgress, describeError, print, showProgress, warn } from '../terminal.ts';
import { textTable } from '../text-table.ts';

const REFERENCE_EXTENSIONS = ['.csv', '.tsv', '.txt'];
/** Every clip is held in memory, several times over. */
const MAX_CORPUS_SECONDS = 2 * 3600;

async function readClip(audioPath: string, referencePath: string): Promise<Clip> {
  const reference = await readContourFile(referencePath);
  try {
    return { ...(await (await openInput(audioPath)).recording()), reference };
  } catch (error) {
    throw new Error(`${audioPath}: ${describeError(error, audioPath)}`);
  }
}

/** Each recording in the folder that has a contour of the same name beside it. */
async function readCorpus(folder: string): Promise<Clip[]> {
  const files = (await readdir(folder)).filter((file) => !file.startsWith('.')).sort();
  const suffix = (file: string) => extname(file).toLowerCase();
  const references = new Map(
    files
      .filter((file) => REFERENCE_EXTENSIONS.includes(suffix(file)))
      .toReversed()
      .map((file) => [parse(file).name, file]),
  );
  const clips: Clip[] = [];
  let seconds = 0;
  for (const file of files.filter((each) => AUDIO_EXTENSIONS.includes(suffix(each).slice(1)))) {
    const reference = references.get(parse(file).name);
    if (reference === undefined) {
      warn(`${file} is left out: there is no ${parse(file).name}.csv beside it.`);
      continue;
    }
    const clip = await readClip(join(folder, file), join(folder, reference));
    clips.push(clip);
    seconds += clip.samples.length / clip.sampleRate;
    if (seconds > MAX_CORPUS_SECONDS) throw new Error(`${folder} holds over two hours of sound. Use a part of it.`);
  }
  if (!clips.some(({ reference }) => reference.some(({ f0 }) => f0 > 0))) {
    throw new Error(`${folder} has no voiced reference. Beside each name.wav, put a name.csv of time and pitch.`);
  }
  return clips;
}

function describeTable(table: ResultTable): string {
  const rows = table.rows.map(({ label, values }) => [label, ...values.map((value, i) => formatCell(table, value, i))]);
  return `\n${table.title}\n${textTable([[table.across, ...table.columns], ...rows])}`;
}

function describeVerdict({ outcome, summary, findings }: Verdict): string {
  const lines = findings.map((each) => `\n${each.text} (${each.source})\n  ${each.outcome}: ${each.numbers}\n`);
  return `${lines.join('')}\nVerdict: ${outcome}. ${summary}\n`;
}

/** Takes an experiment's number too. */
function parseName(text: string): ExperimentName {
  const name = EXPERIMENT_NAMES.find((each, i) => each === text || String(i + 1) === text);
  if (name === undefined) throw new Error(`Unknown experiment "${text}". Choose from ${EXPERIMENT_NAMES.join(', ')}.`);
  return name;
}

const list = EXPERIMENT_NAMES.map((name, i) => `  ${i + 1}  ${name.padEnd(14)}${EXPERIMENTS[name].title}`);

const command = new Command('experiment')
  .description("rerun a paper's experiment, and print its tables and a verdict on each claim")
  .addArgument(new Argument('<name>', `${EXPERIMENT_NAMES.join(', ')}; or its number`))
  .option('--corpus <folder>', 'use recordings, each name.wav with a name.csv of its pitch, not synthetic voices')
  .option('--seed <number>', 'for the noise and the synthetic voices', wholeNumber(0, 2 ** 31 - 1), 1)
  .option('--json', 'print the tables as JSON')
  .addHelpText('after', `\nExperiments:\n${list.join('\n')}`)
  .action(async (text: string, { corpus, seed, json }: { corpus?: string; seed: number; json?: boolean }) => {
    const name = parseName(text);
    const recordings = corpus === undefined ? undefined : await readCorpus(corpus);
    const onProgress = (share: number) => showProgress(`${Math.floor(100 * share)}%  ${name}`);
    const tables = runExperiment(name, { recordings, seed, onProgress });
    clearProgress();
    if (json) {
      const data = tables.map(({ title, across, columns, rows }) => ({ title, across, columns, rows }));
      return print(`${JSON.stringify(data)}\n`);
    }
    const { title, paper, claims } = EXPERIMENTS[name];
    const sound = recordings ? `${recordings.length} recordings` : 'synthetic voices';
    const head = `${title}, on ${sound}, seed ${seed}\nThe paper: ${paper.authors}, "${paper.title}"\n`;
    await print(head + tables.map(describeTable).join('') + describeVerdict(judgeClaims(claims, tables)));
  });

export default addExamples(command, ['etapitch experiment noise', 'etapitch experiment fdt --corpus recordings/']);
