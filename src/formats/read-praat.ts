// Praat's TextGrids, PitchTiers and Pitch objects.
import type { Interval } from '../contour/contour.ts';
import type { Label, Tier } from '../contour/measure.ts';
import type { ContourPoint } from '../evaluation/align.ts';
import type { PraatFile, Values } from './praat-values.ts';

type GridTier = Tier & Required<Pick<Tier, 'source'>>;

const readSpan = (values: Values): Interval => ({
  start: values.number('a start time'),
  end: values.number('an end time'),
});

function readTierHead(values: Values, gridSpan: Interval): GridTier {
  const isPoints = values.className('the kind of tier') !== 'IntervalTier';
  const name = values.string('the name of a tier');
  return { name, labels: [], ...(isPoints && { isPoints }), source: { gridSpan, span: readSpan(values), blanks: [] } };
}

function readLabel(values: Values, { labels, isPoints, source }: GridTier): void {
  const start = values.number('a time');
  const end = isPoints ? start : values.number('an end time');
  if (end < start) throw values.expected(`an interval that ends after its start, ${start} s`);
  const label: Label = { start, end, text: values.string('a label') };
  (label.text.trim() !== '' || isPoints ? labels : source.blanks).push(label);
}

/** Throws an Error that names the line that it cannot read. */
export function readTextGrid({ kind, values, isChronological }: PraatFile): Tier[] {
  if (kind !== 'TextGrid') throw new Error(`This is a Praat ${kind}, not a TextGrid. Choose the file with the labels.`);
  const gridSpan = readSpan(values);
  const tierCount = values.exists() ? values.count('the number of tiers') : 0;
  const tiers: GridTier[] = [];
  while (tiers.length < tierCount) {
    const tier = readTierHead(values, gridSpan);
    tiers.push(tier);
    if (isChronological) continue;
    for (let left = values.count('the number of labels'); left > 0 || values.isAtNumber; left--)
      readLabel(values, tier);
  }
  while (isChronological && !values.isAtEnd) {
    const tier = tiers[values.count('the number of a tier') - 1];
    if (!tier) throw values.expected('a label of one of the tiers');
    readLabel(values, tier);
  }
  for (const { labels, source } of tiers)
    for (const list of [labels, source.blanks]) list.sort((a, b) => a.start - b.start);
  return tiers;
}

/** Of two points at one time, Praat keeps the first. */
function readPitchTier(values: Values): ContourPoint[] {
  const points: ContourPoint[] = [];
  for (let left = values.count('the number of points'); left > 0 || values.isAtNumber; left--)
    points.push({ time: values.number('a time'), f0: Math.max(0, values.number('a pitch in Hz')) });
  return points.sort((a, b) => a.time - b.time).filter(({ time }, i) => time !== points[i - 1]?.time);
}

/** A frame's first candidate is the chosen one. At or above the ceiling, it means unvoiced. */
function readPitch(values: Values): ContourPoint[] {
  const frameCount = values.count('the number of frames');
  const stepSeconds = values.number('the time step');
  if (stepSeconds <= 0) throw values.expected('a time step above 0');
  const firstSeconds = values.number('the time of the first frame');
  const ceilingHz = values.number('the ceiling');
  values.count('the greatest number of candidates', 2);
  const points: ContourPoint[] = [];
  while (points.length < frameCount) {
    values.number('an intensity');
    let chosenHz: number | undefined;
    for (let left = values.count('the number of candidates'); left > 0; left--) {
      const hz = values.number('a pitch in Hz');
      values.number('a strength');
      chosenHz ??= hz < ceilingHz ? Math.max(0, hz) : 0;
    }
    points.push({ time: firstSeconds + points.length * stepSeconds, f0: chosenHz ?? 0 });
  }
  return points;
}

/** The points of a PitchTier or the frames of a Pitch, in order of time. */
export function readPraatPitch({ kind, values }: PraatFile): { points: ContourPoint[]; durationSeconds: number } {
  if (kind !== 'PitchTier' && kind !== 'Pitch')
    throw new Error(`This is a Praat ${kind}, not a PitchTier. Save a PitchTier, a Pitch, or CSV: time, then Hz.`);
  const { end } = readSpan(values);
  return { points: kind === 'Pitch' ? readPitch(values) : readPitchTier(values), durationSeconds: end };
}
