import { Command } from 'commander';
import { type ContourScores, scoreContour } from '../../evaluation/metrics.ts';
import { readContourFile } from '../contour-file.ts';
import { addExamples } from '../help.ts';
import { print, warn } from '../terminal.ts';
import { textTable } from '../text-table.ts';

const number =
  (digits: number, unit = '') =>
  (value: number) =>
    `${value.toFixed(digits)}${unit}`;
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

const MEASURES: Record<keyof ContourScores, [name: string, format: (value: number) => string, meaning: string]> = {
  frames: ['frames', number(0), 'scored frames of the reference'],
  voicedFrames: ['voiced', number(0), 'those with a pitch'],
  grossPitchError: ['GPE', percent, 'voiced frames 10 Hz or more off, or missed'],
  finePitchErrorHz: ['FPE', number(3, ' Hz'), 'standard deviation of the other errors'],
  missedVoicing: ['missed', percent, 'voiced frames called unvoiced'],
  falseVoicing: ['false', percent, 'unvoiced frames called voiced'],
  octaveErrors: ['octave', percent, 'frames voiced in both, over 600 cents off'],
  f1: ['F1', number(4), 'voicing and pitch together, within 50 cents'],
  meanSquaredErrorHz2: ['MSE', number(3, ' Hz²'), 'over the frames voiced in both'],
  grossError20: ['GE20', percent, 'frames voiced in both, over 20% off'],
};

/** Contours whose lengths differ by more than this are probably of different sounds, or in different units. */
const SUSPECT_LENGTH_RATIO = 2;

const command = new Command('evaluate')
  .description('score an estimated contour against a reference')
  .argument('<reference>', 'a table of time in seconds and pitch in Hz, a PitchTier, or our JSON')
  .argument('<estimate>', 'the same; it is read at the times of the reference')
  .option('--json', 'print the measures as JSON, with shares in 0–1')
  .action(async (referencePath: string, estimatePath: string, { json }: { json?: boolean }) => {
    const reference = await readContourFile(referencePath);
    const estimate = await readContourFile(estimatePath);
    const ends = [reference, estimate].map((contour) => contour.at(-1)?.time ?? 0);
    if (Math.max(...ends) > SUSPECT_LENGTH_RATIO * Math.min(...ends)) {
      warn(`The reference ends at ${ends[0]} s and the estimate at ${ends[1]} s. Check that both are in seconds.`);
    }
    const scores = scoreContour(reference, estimate);
    const added = scores.frames - reference.reduce((count, { f0 }) => count + Number(f0 >= 0), 0);
    if (added > 0)
      warn(`The reference lists only voiced frames, so the ${added} that it leaves out count as unvoiced.`);
    const rows = Object.entries(MEASURES).map(([key, [name, format, meaning]]) => {
      const value = scores[key as keyof ContourScores];
      return [name, Number.isNaN(value) ? 'n/a' : format(value), meaning];
    });
    await print(json ? `${JSON.stringify(scores, null, 2)}\n` : textTable(rows, (column) => column !== 1));
  });

export default addExamples(command, ['etapitch evaluate laryngograph.csv voice.csv']);
