import uPlot from 'uplot';
import type { PitchFrame } from '../../tracker/options.ts';

/** The index of the first frame at or after `time`. */
function indexAt(frames: readonly PitchFrame[], time: number): number {
  let low = 0;
  let high = frames.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (frames[middle].time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The frames in a window, and one beyond each edge so that lines reach it. */
export function framesBetween(frames: readonly PitchFrame[], from: number, to: number): PitchFrame[] {
  return frames.slice(Math.max(0, indexAt(frames, from) - 1), indexAt(frames, to) + 1);
}

/** One column for each contour on a common time axis. Unvoiced frames are null, which uPlot leaves as gaps. */
export function contourColumns(contours: readonly (readonly PitchFrame[])[]): uPlot.AlignedData {
  const tables = contours.map(
    (frames): uPlot.AlignedData => [frames.map(({ time }) => time), frames.map(({ f0 }) => (f0 > 0 ? f0 : null))],
  );
  return tables.length === 1 ? tables[0] : uPlot.join(tables);
}
