import { Command } from 'commander';
import { comparedNotesCsv, comparisonCsvHeader, comparisonCsvRow } from '../../formats/comparison-csv.ts';
import { compareMelody } from '../../practice/compare-melody.ts';
import { type AnalysisFlags, addAnalysisFlags, analysisFromFlags } from '../analysis-flags.ts';
import { displayName } from '../audio-input.ts';
import { type ContourFlags, choicesFor, contourOptions } from '../contour-file.ts';
import { addExamples, rawOption } from '../help.ts';
import { readAttempt, readModel } from '../model-file.ts';
import { listInputs } from '../plan-files.ts';
import { partOption, type SongFlags, trackOption } from '../song-file.ts';
import { clearProgress, describeError, fail, print, showProgress } from '../terminal.ts';

interface CompareFlags extends AnalysisFlags, ContourFlags, SongFlags {
  raw?: boolean;
  notes?: boolean;
  mark?: boolean;
  sameKey?: boolean;
}

const command = new Command('compare')
  .description('score attempts at a melody, in any key and at any tempo')
  .argument('<model>', 'a song (MIDI, karaoke, UltraStar or MusicXML), audio, or a contour')
  .argument('<attempts...>', 'audio files, folders of them, or contours; "-" reads audio from standard input')
  .option('--notes', "a row for each of the model's notes, with its error in the singer's own key")
  .option('--mark', 'add a column that says how well it was sung, as the page does')
  .addOption(partOption())
  .addOption(trackOption())
  .option('--same-key', "measure from the model's key, in any octave")
  .addOption(rawOption());
for (const option of contourOptions(['model', 'attempts'])) command.addOption(option);

addAnalysisFlags(command).action(async (modelPath: string, paths: string[], flags: CompareFlags) => {
  const analysis = await analysisFromFlags(flags);
  const model = await readModel(modelPath, analysis, choicesFor(flags, 'model'), flags).catch((error) => {
    throw new Error(`${displayName(modelPath)}: ${describeError(error, modelPath)}`);
  });
  const inputs = await listInputs(paths);
  let needsHeader = true;
  for (const [index, { path }] of inputs.entries()) {
    const name = displayName(path);
    showProgress(`${index} of ${inputs.length} files  ${name}`);
    try {
      const attempt = await readAttempt(path, analysis, choicesFor(flags, 'attempts'));
      const comparison = compareMelody(model, attempt, { sameKey: flags.sameKey });
      const [header, rows] = flags.notes
        ? comparedNotesCsv(comparison, inputs.length > 1 ? name : undefined, flags.raw)
        : [comparisonCsvHeader(flags.mark), comparisonCsvRow(name, comparison, flags.raw, flags.mark)];
      await print((needsHeader ? header : '') + rows);
      needsHeader = false;
    } catch (error) {
      fail(`${name}: ${describeError(error, path)}`);
    }
  }
  clearProgress();
});

export default addExamples(command, [
  'etapitch compare song.mid pupils/ --mark',
  'etapitch compare anthem.mxl altos/ --part Alto',
  'etapitch compare teacher.wav me.wav --notes',
]);
