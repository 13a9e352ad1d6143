import hindsightWeights from '../weights/hindsight.weights.json' with { type: 'json' };
import { corrected } from './corrected.ts';
import type { ScorerPart } from './scorer.ts';
import { HINDSIGHT_SHAPE } from './shapes.ts';

/** For recordings, in which what comes later can revise a frame. */
export const withHindsight: ScorerPart = (live, workspace) =>
  corrected(live, HINDSIGHT_SHAPE, hindsightWeights, workspace);
