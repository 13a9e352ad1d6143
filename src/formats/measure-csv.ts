import type { FrameList } from '../contour/frame-list.ts';
import { intensityAt, measureIntensity } from '../contour/intensity.ts';
import { type Label, measureInterval, pointTimes } from '../contour/measure.ts';
import { csvText, fixed } from './csv.ts';
import { inPieces } from './pieces.ts';

const HEADER =
  'file,label,start,end,duration,voiced_share,median_hz,mean_hz,min_hz,max_hz,spread_semitones,slope_semitones_per_s';

export interface MeasuresOptions {
  /** How many time-normalised points each row has. */
  pointCount?: number;
  /** Leaves file names and labels as they are. */
  isRaw?: boolean;
  /** Adds the columns of intensity, after all others. Their cells are empty where this has no value. */
  intensityDb?: ArrayLike<number>;
}

function intensityCells(intensityDb: ArrayLike<number>, label: Label, pointCount: number): string[] {
  const { meanDb, minDb, maxDb } = measureIntensity(intensityDb, label) ?? {};
  const pointsDb = pointTimes(label, pointCount).map((seconds) => intensityAt(intensityDb, seconds));
  return [meanDb, minDb, maxDb, ...pointsDb].map((db) => fixed(db, 2));
}

/** A row for each label. A cell is empty where there is no pitch to describe. */
export function* writeMeasuresCsv(
  file: string,
  frames: FrameList,
  labels: readonly Label[],
  { pointCount = 0, isRaw = false, intensityDb }: MeasuresOptions = {},
) {
  const pointNames = (unit: string) => Array.from({ length: pointCount }, (_, i) => `p${i + 1}_${unit}`);
  const intensityNames = intensityDb ? ['mean_db', 'min_db', 'max_db', ...pointNames('db')] : [];
  yield `${[HEADER, ...pointNames('hz'), ...intensityNames]}\n`;
  yield* inPieces(labels, (label) => {
    const { start, end, text } = label;
    const found = measureInterval(frames, label, pointCount);
    const pitches = [found.medianHz, found.meanHz, found.minHz, found.maxHz];
    return `${[
      csvText(file, isRaw),
      csvText(text, isRaw),
      ...[start, end, end - start].map((seconds) => fixed(seconds, 4)),
      fixed(found.voicedShare, 3),
      ...[...pitches, found.spreadSemitones, found.slopeSemitonesPerSecond, ...found.pointsHz].map((x) => fixed(x, 2)),
      ...(intensityDb ? intensityCells(intensityDb, label, pointCount) : []),
    ]}\n`;
  });
}
