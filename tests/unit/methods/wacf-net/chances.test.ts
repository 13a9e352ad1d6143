import { expect, it } from 'vitest';
import { Workspace } from '../../../../src/dsp/kernels/workspace.ts';
import { Chances } from '../../../../src/methods/wacf-net/decider/chances.ts';
import { CANDIDATES, candidateHz } from '../../../../src/methods/wacf-net/layout.ts';

const UNVOICED = CANDIDATES;

it.each([
  ['an octave away is far', { 100: 0.6, 148: 0.3, [UNVOICED]: 0.1 }, 0.6, 0.3],
  ['a tone away is not', { 100: 0.6, 108: 0.3, [UNVOICED]: 0.1 }, 0.6, 0],
  ['25 cents to each side is the same pitch', { 99: 0.2, 100: 0.3, 101: 0.2, 20: 0.05, [UNVOICED]: 0.25 }, 0.7, 0.05],
])('a rival %s', (_, byCandidate, confidence, farChance) => {
  const workspace = new Workspace();
  const scores = workspace.floats(CANDIDATES + 1).fill(-30);
  for (const [candidate, chance] of Object.entries(byCandidate)) scores[candidate] = Math.log(chance) + 3;
  const chances = new Chances(scores, workspace);
  const found = {};
  chances.findBest(found);
  expect(found).toEqual({ hz: expect.closeTo(candidateHz(100), 2), confidence: expect.closeTo(confidence, 3) });
  expect(chances.farChance).toBeCloseTo(farChance, 3);
});
