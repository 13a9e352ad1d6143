// What every command over audio files has in common.
import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Command, type Option } from 'commander';
import { MAX_CHANNELS } from '../dsp/channel-mixer.ts';
import { csvText } from '../formats/csv.ts';
import type { AnalysisOptions, ResolvedOptions } from '../tracker/options.ts';
import { type AnalysisFlags, addAnalysisFlags, analysisFromFlags } from './analysis-flags.ts';
import { displayName } from './audio-input.ts';
import { type FileJob, type FileWork, fileWork, type JobResult, thisThread, workerThread } from './file-job.ts';
import { STANDARD_INPUT } from './file-source.ts';
import { addExamples, rawOption, wholeNumber } from './help.ts';
import { listInputs, nameOutputs } from './plan-files.ts';
import { saveOutput } from './save-output.ts';
import { clearProgress, describeError, fail, print, showProgress, warn } from './terminal.ts';

interface SharedFlags {
  analysis: ResolvedOptions;
  channel?: number;
  outDir?: string;
  jobs?: number;
  raw?: boolean;
}

export interface FileCommandSpec<Flags> extends FileWork<Flags & SharedFlags> {
  name: string;
  description: string;
  examples: string[];
  /** The command's own flags. Their values must be plain data. */
  options?: Option[];
  defaults?: Pick<AnalysisOptions, 'method' | 'preset'>;
  /** `false` leaves out the flags that say how to analyse. */
  analysis?: boolean;
  /** Without the dot. The default is `csv`. */
  extension?: (flags: Flags & SharedFlags) => string;
  /** The files that its flags name, which no output may replace. */
  alsoReads?: (flags: Flags) => (string | undefined)[];
  /** Throws if the flags are wrong, before any file is read. */
  check?: (flags: Flags & SharedFlags) => void | Promise<void>;
}

const MAX_JOBS = 256;

/** Joins files' tables into one, with a single header and a column that tells them apart. */
function tableJoiner(isRaw?: boolean): (csv: string, name: string) => string {
  let needsHeader = true;
  return (csv, name) => {
    const header = csv.slice(0, csv.indexOf('\n') + 1);
    const rows = csv.slice(header.length);
    const isNamed = header.startsWith('file,');
    const top = needsHeader ? `${isNamed ? '' : 'file,'}${header}` : '';
    needsHeader = false;
    const cell = csvText(name, isRaw);
    return top + (isNamed ? rows : rows.replace(/.*\n/g, (row) => `${cell},${row}`));
  };
}

/** Saves a result's output, and notes in the result what came of that. */
async function saveResult(result: JobResult, path: string): Promise<void> {
  try {
    const kept = await saveOutput(path, result.output.splice(0));
    if (kept)
      result.warnings.push(`${path} was not written by etapitch, or has been changed since. It is kept as ${kept}.`);
  } catch (error) {
    result.error = describeError(error);
  }
}

/** Runs the jobs on several threads, and reports their results in the order of the files. */
async function runJobs(
  jobs: readonly FileJob[],
  threadCount: number,
  outputs?: readonly string[],
  isRaw?: boolean,
): Promise<void> {
  const results = new Map<number, JobResult>();
  const shares = new Map<number, number>();
  const joinTable = tableJoiner(isRaw);
  let started = 0;
  let finished = 0;
  let reported = 0;

  function drawProgress(name: string, seconds: number, isMeasured: boolean) {
    const done = [...shares.values()].reduce((sum, share) => sum + share, finished);
    const amount = isMeasured ? `${Math.floor((100 * done) / jobs.length)}%` : `${Math.floor(seconds)} s`;
    showProgress(`${amount}  ${jobs.length > 1 ? `${finished} of ${jobs.length} files  ` : ''}${name}`);
  }

  async function reportReady() {
    for (let result = results.get(reported); result; result = results.get(reported)) {
      results.delete(reported);
      const name = displayName(jobs[reported++].path);
      for (const warning of result.warnings) warn(`${name}: ${warning}`);
      if (result.error !== undefined) fail(`${name}: ${result.error}`);
      const text = Buffer.concat(result.output).toString();
      if (text) await print(joinTable(text, name));
    }
  }

  async function work() {
    const runner = threadCount > 1 ? workerThread() : thisThread;
    while (started < jobs.length) {
      const index = started++;
      const result = await runner.run(jobs[index], (seconds, share) => {
        shares.set(index, share ?? 0);
        drawProgress(displayName(jobs[index].path), seconds, share !== undefined || jobs.length > 1);
      });
      if (outputs && result.error === undefined) await saveResult(result, outputs[index]);
      shares.delete(index);
      finished++;
      results.set(index, result);
      await reportReady();
    }
    runner.stop();
  }

  await Promise.all(Array.from({ length: threadCount }, work));
  clearProgress();
}

async function runCommand<Flags>(spec: FileCommandSpec<Flags>, paths: string[], flags: Flags & SharedFlags) {
  await spec.check?.(flags);
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new Error(`Give an audio file or a folder, or pipe a file in. See "etapitch ${spec.name} --help".`);
  }
  const inputs = await listInputs(paths.length > 0 ? paths : [STANDARD_INPUT]);
  const extension = spec.extension?.(flags) ?? 'csv';
  const { outDir, jobs = availableParallelism() } = flags;
  if (outDir === undefined && inputs.length > 1 && extension !== 'csv') {
    throw new Error(
      `Only CSV can join several files in one output. Add --out-dir to get a .${extension} file for each.`,
    );
  }
  if (outDir === undefined && extension === 'mid' && process.stdout.isTTY) {
    throw new Error('MIDI is not text. Send it to a file with "> name.mid", or add --out-dir.');
  }
  if (outDir !== undefined) await mkdir(outDir, { recursive: true });
  const alsoRead = spec.alsoReads?.(flags).filter((path) => path !== undefined) ?? [];
  const outputs = outDir === undefined ? undefined : await nameOutputs(inputs, outDir, extension, alsoRead);
  const destination = outputs || inputs.length > 1 ? 'return' : 'print';
  // Only the main thread has standard input, and a detector that was loaded from a path.
  const needsMainThread =
    inputs.some(({ path }) => path === STANDARD_INPUT) || typeof flags.analysis.method === 'function';
  await runJobs(
    inputs.map(({ path }) => ({ command: spec.name, flags, path, destination })),
    needsMainThread ? 1 : Math.min(jobs, inputs.length),
    outputs,
    flags.raw,
  );
}

/** A command that takes files, folders or standard input, uses every core, and carries on past a bad file. */
export function fileCommand<Flags = object>(spec: FileCommandSpec<Flags>): Command {
  fileWork.set(spec.name, spec);
  const command = new Command(spec.name)
    .description(spec.description)
    .argument('[files...]', 'audio files, or folders of them; "-" or nothing reads standard input');
  for (const option of spec.options ?? []) command.addOption(option);
  if (spec.analysis !== false) addAnalysisFlags(command, spec.defaults);
  command
    .option('-c, --channel <number>', 'use one channel, counted from 1, not a mix', wholeNumber(1, MAX_CHANNELS))
    .option('-o, --out-dir <folder>', 'write a file for each input into this folder')
    .option(
      '-j, --jobs <number>',
      'how many files to work on at once (default: one for each core)',
      wholeNumber(1, MAX_JOBS),
    )
    .addOption(rawOption())
    .action(async (paths: string[], flags: Flags & SharedFlags & AnalysisFlags) =>
      runCommand(spec, paths, { ...flags, analysis: await analysisFromFlags(flags) }),
    );
  return addExamples(command, spec.examples);
}
