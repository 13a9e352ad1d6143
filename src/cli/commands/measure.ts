import { Option } from 'commander';
import type { FrameList } from '../../contour/frame-list.ts';
import { MAX_POINTS } from '../../contour/measure.ts';
import { analyseStream } from '../../formats/audio/analyse-stream.ts';
import { writeMeasuresCsv } from '../../formats/measure-csv.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { PitchTracker } from '../../tracker/pitch-tracker.ts';
import { RecordingTracker } from '../../tracker/recording-tracker.ts';
import type { NamedInput } from '../audio-input.ts';
import { fileCommand } from '../file-command.ts';
import { wholeNumber } from '../help.ts';
import { readTier, textGridBeside } from '../label-file.ts';
import { readTable } from '../model-file.ts';
import { warn } from '../terminal.ts';

interface MeasureFlags {
  textgrid?: string;
  tier?: string;
  points?: number;
  smooth?: boolean;
}

/** Labels may run this far past the sound without being those of another recording. */
const OVERRUN_SECONDS = 0.1;

/** Read before the sound, so that a mistake in them is reported at once. */
async function labelsFor({ path, warn }: NamedInput, { textgrid, tier: wanted }: MeasureFlags) {
  if (textgrid === undefined && wanted === undefined) return undefined;
  const { tier } = await readTier(textgrid ?? (await textGridBeside(path)), wanted);
  if (tier.labels.length === 0) warn(`The tier "${tier.name}" has no labels, so there is nothing to measure.`);
  return tier.labels;
}

async function* measure(
  input: NamedInput,
  flags: MeasureFlags,
  readContour: () => Promise<{ frames: FrameList; durationSeconds?: number }>,
) {
  const labels = await labelsFor(input, flags);
  const { frames, durationSeconds } = await readContour();
  const late = labels?.find(({ end }) => durationSeconds !== undefined && end > durationSeconds + OVERRUN_SECONDS);
  if (late)
    input.warn(
      `The sound ends at ${durationSeconds?.toFixed(2)} s, but "${late.text}" at ${late.end.toFixed(2)} s. Check that the labels are its own.`,
    );
  const whole = { start: 0, end: durationSeconds ?? frames.length / FRAMES_PER_SECOND, text: '' };
  yield* writeMeasuresCsv(input.name, frames, labels ?? [whole], flags.points);
}

export default fileCommand<MeasureFlags>({
  name: 'measure',
  description: 'give the median, range and slope of each labelled interval, or of each file',
  options: [
    new Option('--textgrid <file>', 'the labels: a Praat TextGrid, or labels exported from Audacity'),
    new Option('--tier <name>', 'the tier, by name or number; without --textgrid, of the TextGrid beside each file'),
    new Option('--points <number>', 'add the pitch at so many evenly spaced points').argParser(
      wholeNumber(1, MAX_POINTS),
    ),
    new Option('--smooth', 'let what comes later revise each frame'),
  ],
  examples: [
    'etapitch measure recordings/ --preset speech > speakers.csv',
    'etapitch measure recordings/ --tier vowels --points 10 > vowels.csv',
    'etapitch measure story.wav --textgrid story.TextGrid --tier words --min-hz 75 --max-hz 300',
  ],
  async check({ textgrid, tier: wanted }) {
    if (textgrid === undefined) return;
    const { tier, others } = await readTier(textgrid, wanted);
    if (wanted !== undefined || others.length === 0) return;
    warn(
      `Measuring the tier "${tier.name}". --tier chooses another: ${others.map(({ name }) => `"${name}"`).join(', ')}.`,
    );
  },
  run: (input, flags) =>
    measure(input, flags, () => analyseStream(input, flags.analysis, flags.smooth ? RecordingTracker : PitchTracker)),
  runOnTable: (input, flags) => measure(input, flags, () => readTable(input.path)),
});
