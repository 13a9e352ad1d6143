import { Command, Option } from 'commander';
import type { ContourPoint } from '../../evaluation/align.ts';
import { scorePairs } from '../../evaluation/metrics.ts';
import { type ContourFlags, choicesFor, contourOptions, readContourFile } from '../contour-file.ts';
import { addExamples, rawOption } from '../help.ts';
import { alignPair, type ContourReaders, describeShift, type MarkedSet, markSet } from '../marking.ts';
import { listReferences, pairEstimates } from '../pair-files.ts';
import { isFolder } from '../plan-files.ts';
import { pairTable, setsCsv, setTables } from '../score-tables.ts';
import { clearProgress, describeError, fail, print, warn } from '../terminal.ts';

interface EvaluateFlags extends ContourFlags {
  json?: boolean;
  csv?: boolean;
  raw?: boolean;
}

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

async function evaluatePair(referencePath: string, estimatePath: string, flags: EvaluateFlags): Promise<void> {
  const reference = await readContourFile(referencePath, choicesFor(flags, 'references'));
  const estimate = await readContourFile(estimatePath, choicesFor(flags, 'estimates'));
  const { pairs, shifts } = alignPair(reference, estimate, warn);
  const shift = shifts.best();
  if (shift) warn(describeShift(shift));
  await print((flags.json ? asJson : pairTable)(scorePairs(pairs)));
}

/** A reference is read, and complained of, once for the whole class. */
function readersFor(flags: EvaluateFlags): ContourReaders {
  const references = new Map<string, Promise<ContourPoint[] | undefined>>();
  return {
    reference(path) {
      const reading =
        references.get(path) ??
        readContourFile(path, choicesFor(flags, 'references')).catch((error) => void fail(describeError(error)));
      references.set(path, reading);
      return reading;
    },
    estimate: (path) => readContourFile(path, choicesFor(flags, 'estimates')),
  };
}

async function evaluateSets(referencePath: string, paths: string[], flags: EvaluateFlags): Promise<void> {
  const readers = readersFor(flags);
  const sets: MarkedSet[] = [];
  for (const set of await pairEstimates(referencePath, await listReferences(referencePath), paths))
    sets.push(await markSet(set, readers));
  clearProgress();
  if (sets.every(({ files }) => files.length === 0)) throw new Error('No file could be marked.');
  const { name: _, ...only } = sets[0];
  if (flags.json) await print(asJson(sets.length === 1 ? only : { estimates: sets }));
  else await print(flags.csv ? setsCsv(sets, flags.raw) : setTables(sets));
}

const command = new Command('evaluate')
  .description('score estimated contours against their references')
  .argument('<references>', 'a contour, or a folder of them: a table of time and pitch, a Praat file, or our JSON')
  .argument('<estimates...>', 'the same, with a folder for each student; files of the same name are paired')
  .option('--json', 'print the measures as JSON, with shares in 0–1')
  .addOption(new Option('--csv', 'print a row for each file and each total, for a spreadsheet').conflicts('json'))
  .addOption(rawOption())
  .action(async (referencePath: string, paths: string[], flags: EvaluateFlags) => {
    const isPair = paths.length === 1 && !flags.csv && !(await isFolder(referencePath)) && !(await isFolder(paths[0]));
    await (isPair ? evaluatePair(referencePath, paths[0], flags) : evaluateSets(referencePath, paths, flags));
  });
for (const option of contourOptions(['references', 'estimates'])) command.addOption(option);

export default addExamples(command, [
  'etapitch evaluate laryngograph.csv voice.csv',
  'etapitch evaluate references/ students/*/ --step 0.015 --csv > marks.csv',
  'etapitch evaluate laryngograph.csv crepe.csv --min-confidence 0.5',
]);
