import { corrected } from './corrected.ts';
import { LiveScorer, type ScorerPart } from './scorer.ts';
import { SINGER_SHAPE } from './shapes.ts';
import type { WeightsFile } from './weights.ts';

export type SingerWeights = Record<'first' | 'second', WeightsFile>;

export const loadSingerWeights = async (): Promise<SingerWeights> => (await import('./singer-weights.ts')).default;

/** Two networks of their own, which were taught to hear a lead singer and to call every instrument unvoiced. */
export const singerScorer =
  ({ first, second }: SingerWeights): ScorerPart =>
  (_live, workspace) =>
    corrected(new LiveScorer(workspace, first), SINGER_SHAPE, second, workspace);
