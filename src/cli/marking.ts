// Scores one estimate, or a set of them, and says on standard error whatever looks amiss.
import { type ContourPoint, type PitchPair, pairsOf, withUnvoicedFrames } from '../evaluation/align.ts';
import { type ContourScores, scorePairs } from '../evaluation/metrics.ts';
import { ShiftSearch, type TimeShift } from '../evaluation/time-shift.ts';
import { legibleName } from './file-names.ts';
import type { EstimateSet } from './pair-files.ts';
import { describeError, fail, showProgress, warn } from './terminal.ts';

/** Contours whose lengths differ by more than this are probably of different sounds, or in different units. */
const SUSPECT_LENGTH_RATIO = 2;

export interface MarkedFile extends ContourScores {
  name: string;
  reference: string;
  estimate: string;
}

export interface MarkedSet {
  name: string;
  files: MarkedFile[];
  /** Over all the frames of `files`. */
  total: ContourScores;
  /** The references whose estimate is missing or unreadable. Left out if there are none. */
  unmarked?: string[];
}

export interface ContourReaders {
  /** Undefined if it cannot be read, which has then been reported. */
  reference(path: string): Promise<ContourPoint[] | undefined>;
  estimate(path: string): Promise<ContourPoint[]>;
}

export function describeShift({ lateSeconds, mendedShare }: TimeShift, subject = 'The estimate seems'): string {
  const amount = `${Math.round(1000 * Math.abs(lateSeconds))} ms ${lateSeconds > 0 ? 'late' : 'early'}`;
  return `${subject} to be ${amount}: a shift in time would mend ${Math.round(100 * mendedShare)}% of the errors. Check which instant of a frame its time names.`;
}

/** The frames that are scored, and the search for a shift between them. */
export function alignPair(reference: ContourPoint[], estimate: ContourPoint[], onWarning: (text: string) => void) {
  const ends = [reference, estimate].map((contour) => contour.at(-1)?.time ?? 0);
  if (Math.max(...ends) > SUSPECT_LENGTH_RATIO * Math.min(...ends))
    onWarning(`The reference ends at ${ends[0]} s and the estimate at ${ends[1]} s. Check that both are in seconds.`);
  const whole = withUnvoicedFrames(reference, estimate);
  const added = whole.length - reference.length;
  if (added > 0)
    onWarning(`The reference lists only voiced frames, so the ${added} that it leaves out count as unvoiced.`);
  return { pairs: pairsOf(whole, estimate), shifts: ShiftSearch.of(whole, estimate) };
}

/** Carries on past a file that is missing or unreadable, and names it. */
export async function markSet(set: EstimateSet, read: ContourReaders): Promise<MarkedSet> {
  const files: MarkedFile[] = [];
  const unmarked: string[] = [];
  const allPairs: Iterable<PitchPair>[] = [];
  const allShifts = new ShiftSearch();
  const shiftWarnings: string[] = [];
  for (const { reference, path } of set.pairs) {
    const { name } = reference;
    showProgress(`${set.name}  ${name}`);
    try {
      if (path === undefined) throw new Error(`${set.name}: The estimate for ${name} is missing.`);
      const [truth, estimate] = [await read.reference(reference.path), legibleName(path)];
      if (truth) {
        const { pairs, shifts } = alignPair(truth, await read.estimate(path), (text) => warn(`${estimate}: ${text}`));
        files.push({ name, reference: legibleName(reference.path), estimate, ...scorePairs(pairs) });
        allPairs.push(pairs);
        allShifts.add(shifts);
        const shift = shifts.best();
        if (shift) shiftWarnings.push(`${estimate}: ${describeShift(shift)}`);
      } else unmarked.push(name);
    } catch (error) {
      fail(describeError(error));
      unmarked.push(name);
    }
  }
  const shift = files.length > 1 ? allShifts.best() : undefined;
  for (const text of shift ? [`${set.name}: ${describeShift(shift, 'The estimates seem')}`] : shiftWarnings) warn(text);
  const total = scorePairs({
    *[Symbol.iterator]() {
      for (const pairs of allPairs) yield* pairs;
    },
  });
  return { name: set.name, files, total, ...(unmarked.length > 0 && { unmarked }) };
}
