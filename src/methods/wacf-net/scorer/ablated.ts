import { FEATURE_GROUPS, POSITIONS } from '../layout.ts';
import type { ScorerPart } from './scorer.ts';

/** The live scorer with one group of its features set to zero, to measure what that group is worth. */
export const withoutFeatures =
  (group: keyof typeof FEATURE_GROUPS): ScorerPart =>
  (live) => ({
    scores: live.scores,
    waitedFrames: 0,
    step(features) {
      for (const row of FEATURE_GROUPS[group]) features.fill(0, row, row + 2 * POSITIONS);
      live.step(features);
    },
  });
