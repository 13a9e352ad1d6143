// A PitchTier cannot mark a gap. Its points are either a tracker's voiced frames, or the corners of a drawn line.
import { type ContourPoint, medianStepSeconds } from '../../evaluation/align.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { type ContourChoices, type ContourReading, checkContourExtent, MAX_FRAME_STEP_SECONDS } from './reading.ts';

const FRAME_SECONDS = 1 / FRAMES_PER_SECOND;

/** Only our writer gives every time two decimals and every pitch three, with no space after them. */
const isOurs = (text: string, pointCount: number): boolean =>
  text.match(/^ {4}number = \d+\.\d\d\r?\n {4}value = \d+\.\d{3}$/gm)?.length === pointCount;

/** The points, with a frame at every 10 ms between them. */
function filled(points: readonly ContourPoint[], isJoined: boolean): ContourPoint[] {
  const longestStep = points.reduce((most, { time }, i) => Math.max(most, time - (points[i - 1]?.time ?? time)), 0);
  checkContourExtent(points[points.length - 1].time - points[0].time, isJoined ? longestStep : 0);
  const frames = [points[0]];
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const first = Math.round(from.time * FRAMES_PER_SECOND) + 1;
    const hzPerSecond = (to.f0 - from.f0) / (to.time - from.time);
    for (let n = 0; n < Math.round(to.time * FRAMES_PER_SECOND) - first; n++) {
      const time = (first + n) / FRAMES_PER_SECOND;
      frames.push({ time, f0: isJoined && from.f0 > 0 && to.f0 > 0 ? from.f0 + hzPerSecond * (time - from.time) : 0 });
    }
    frames.push(to);
  }
  return frames;
}

/** `text` is the file's, to tell our own exports by. */
export function settleGaps(points: ContourPoint[], text: string, { gaps }: ContourChoices): ContourReading {
  if (points.length < 2) return { points, remarks: [] };
  const stepSeconds = medianStepSeconds(points);
  const isOwn = isOurs(text, points.length);
  const isDrawn = !isOwn && stepSeconds > MAX_FRAME_STEP_SECONDS;
  const isJoined = gaps ? gaps === 'join' : isDrawn;
  // Frames that lie side by side show their step, and so their gaps, by themselves.
  const showsGaps = stepSeconds <= (isOwn ? 1.5 * FRAME_SECONDS : MAX_FRAME_STEP_SECONDS);
  const hasGaps = points.some(({ time }, i) => time - points[i - 1]?.time > 2.5 * stepSeconds);
  const remark = isDrawn
    ? 'Its points are far apart, so straight lines join them, from the first to the last.'
    : 'Its points are a tracker’s frames, so the gaps between them count as unvoiced.';
  return {
    points: isJoined || !showsGaps ? filled(points, isJoined) : points,
    remarks: !gaps && !isOwn && (isDrawn || hasGaps) ? [{ about: 'gaps', text: remark }] : [],
  };
}
