import type { FrameList } from '../contour/frame-list.ts';
import { type Label, measureInterval } from '../contour/measure.ts';
import { csvText, fixed } from './csv.ts';
import { inPieces } from './pieces.ts';

const HEADER =
  'file,label,start,end,duration,voiced_share,median_hz,mean_hz,min_hz,max_hz,spread_semitones,slope_semitones_per_s';

/** A row for each label. A cell is empty where there is no pitch to describe. */
export function* writeMeasuresCsv(
  file: string,
  frames: FrameList,
  labels: readonly Label[],
  pointCount = 0,
  isRaw = false,
) {
  yield `${[HEADER, ...Array.from({ length: pointCount }, (_, i) => `p${i + 1}_hz`)]}\n`;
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
    ]}\n`;
  });
}
