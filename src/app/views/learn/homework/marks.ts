// Error rates over all the frames of several recordings, as `etapitch evaluate` totals them.
import { type ContourPoint, pairsOf, withUnvoicedFrames } from '../../../../evaluation/align.ts';
import { type ContourScores, scorePairs } from '../../../../evaluation/metrics.ts';
import { fixed as csvNumber, csvText } from '../../../../formats/csv.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { fixed, percent } from '../format.ts';

export interface Attempt {
  reference: readonly ContourPoint[];
  /** For every 10 ms. */
  pitchesHz: ArrayLike<number>;
}

export interface Mark {
  name: string;
  isOwn: boolean;
  scores: ContourScores;
}

export function scoreAttempts(attempts: readonly Attempt[]): ContourScores {
  const pairs = attempts.flatMap(({ reference, pitchesHz }) => {
    const estimate = Array.from(pitchesHz, (f0, frame) => ({ time: frame / FRAMES_PER_SECOND, f0 }));
    return [...pairsOf(withUnvoicedFrames(reference, estimate), estimate)];
  });
  return scorePairs(pairs);
}

export const MARK_COLUMNS: { key: keyof ContourScores; label: string; format(value: number): string }[] = [
  { key: 'missedVoicing', label: 'Voice missed', format: percent },
  { key: 'falseVoicing', label: 'Wrongly voiced', format: percent },
  { key: 'grossError20', label: 'Over 20% off', format: percent },
  { key: 'grossPitchError', label: 'Gross errors', format: percent },
  { key: 'finePitchErrorHz', label: 'Fine error', format: (hz) => fixed(hz, 2, ' Hz') },
  { key: 'f1', label: 'F1', format: (score) => fixed(score, 3) },
];

export function marksCsv(marks: readonly Mark[]): string {
  const keys = ['frames', 'voicedFrames', ...MARK_COLUMNS.map(({ key }) => key)] as const;
  const cell = (value: number) => (Number.isInteger(value) ? value : Number.isNaN(value) ? '' : csvNumber(value, 6));
  const rows = marks.map(({ name, scores }) => [csvText(name), ...keys.map((key) => cell(scores[key]))]);
  return [['method', ...keys], ...rows].map((row) => `${row}\n`).join('');
}
