import { Option } from 'commander';
import type { FrameList } from '../../contour/frame-list.ts';
import { MAX_POINTS } from '../../contour/measure.ts';
import { analyseStream } from '../../formats/audio/analyse-stream.ts';
import { describeMisfit } from '../../formats/labels.ts';
import { writeMeasuresCsv } from '../../formats/measure-csv.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { PitchTracker } from '../../tracker/pitch-tracker.ts';
import { RecordingTracker } from '../../tracker/recording-tracker.ts';
import type { NamedInput } from '../audio-input.ts';
import { type ContourFlags, choicesFor, contourOptions } from '../contour-file.ts';
import { fileCommand } from '../file-command.ts';
import { wholeNumber } from '../help.ts';
import { readTier, textGridBeside } from '../label-file.ts';
import { readTable } from '../model-file.ts';
import { warn } from '../terminal.ts';

interface MeasureFlags extends ContourFlags {
  raw?: boolean;
  textgrid?: string;
  tier?: string;
  points?: number;
  smooth?: boolean;
  intensity?: boolean;
}

/** Read before the sound, so that a mistake in them is reported at once. */
async function tierFor({ path, warn }: NamedInput, { textgrid, tier: wanted }: MeasureFlags) {
  if (textgrid === undefined && wanted === undefined) return undefined;
  const { tier } = await readTier(textgrid ?? (await textGridBeside(path)), wanted);
  if (tier.labels.length === 0) warn(`The tier "${tier.name}" has no labels, so there is nothing to measure.`);
  return tier;
}

async function* measure(
  input: NamedInput,
  flags: MeasureFlags,
  readContour: () => Promise<
    { frames: FrameList; durationSeconds: number; intensityDb: number[] } | { frames: FrameList; endSeconds: number }
  >,
) {
  const tier = await tierFor(input, flags);
  const read = await readContour();
  const { frames } = read;
  const isSound = 'durationSeconds' in read;
  const misfit =
    tier &&
    (isSound ? describeMisfit([tier], read.durationSeconds) : describeMisfit([tier], read.endSeconds, 'contour'));
  if (misfit) input.warn(misfit);
  const whole = { start: 0, end: isSound ? read.durationSeconds : frames.length / FRAMES_PER_SECOND, text: '' };
  if (flags.intensity && !isSound)
    input.warn('A contour has no sound, so its intensity is left empty. Measure the recording.');
  const intensityDb = isSound ? read.intensityDb : [];
  yield* writeMeasuresCsv(input.name, frames, tier?.labels ?? [whole], {
    pointCount: flags.points,
    isRaw: flags.raw,
    ...(flags.intensity && { intensityDb }),
  });
}

export default fileCommand<MeasureFlags>({
  name: 'measure',
  description: 'give the median, range and slope of each labelled interval, or of each file',
  options: [
    new Option('--textgrid <file>', 'the labels: a Praat TextGrid, or labels exported from Audacity or ELAN'),
    new Option('--tier <name>', 'the tier, by name or number; without --textgrid, of the TextGrid beside each file'),
    new Option('--points <number>', 'add the pitch at so many evenly spaced points').argParser(
      wholeNumber(1, MAX_POINTS),
    ),
    new Option(
      '--intensity',
      "add the mean, least and greatest intensity, in dB from full scale (Praat's is 94 dB higher)",
    ),
    new Option('--smooth', 'let what comes later revise each frame'),
    ...contourOptions(),
  ],
  examples: [
    'etapitch measure recordings/ --preset speech > speakers.csv',
    'etapitch measure recordings/ --tier vowels --points 10 --intensity > vowels.csv',
    'etapitch measure story.wav --textgrid story.TextGrid --tier words --min-hz 75 --max-hz 300',
  ],
  alsoReads: ({ textgrid }) => [textgrid],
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
  runOnTable: (input, flags) => measure(input, flags, () => readTable(input.path, choicesFor(flags), input.warn)),
});
