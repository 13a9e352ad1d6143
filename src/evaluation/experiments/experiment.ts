// What the experiments have in common: labelled clips in, tables out, and the same result for the same seed.

import { resampleAll } from '../../dsp/resampler.ts';
import { mixAtSnr, synthesiseNoise } from '../../synthesis/noise.ts';
import { seededRandom } from '../../synthesis/random.ts';
import type { AnalysisOptions } from '../../tracker/options.ts';
import { trackSamples } from '../../tracker/track-samples.ts';
import { alignContours, type ContourPoint, type PitchPair } from '../align.ts';
import type { Claim } from './claims.ts';
import { minus, type ResultTable } from './result-table.ts';

export interface Clip {
  samples: Float32Array;
  sampleRate: number;
  reference: readonly ContourPoint[];
}

export interface ExperimentInput {
  /** Without recordings, an experiment makes synthetic voices. */
  recordings?: readonly Clip[];
  seed: number;
  /** Called after each of the experiment's `steps`. */
  onStep: () => void;
}

export interface Experiment {
  title: string;
  paper: { authors: string; title: string };
  claims: readonly Claim[];
  steps: number;
  run(input: ExperimentInput): ResultTable[];
}

export const CLEAN = Number.POSITIVE_INFINITY;

export const snrLabel = (snrDb: number): string => (snrDb === CLEAN ? 'clean' : minus(`${snrDb} dB`));

export const atRate = <C extends Clip>(clips: readonly C[], sampleRate: number): C[] =>
  clips.map((clip) => ({ ...clip, sampleRate, samples: resampleAll(clip.samples, clip.sampleRate, sampleRate) }));

/** White Gaussian noise, the same at every SNR but for its level. */
export function withNoise<C extends Clip>(clips: readonly C[], snrDb: number, seed: number): readonly C[] {
  if (snrDb === CLEAN) return clips;
  const random = seededRandom(seed);
  return clips.map((clip) => {
    const noise = synthesiseNoise('white', clip.samples.length, clip.sampleRate, random);
    return { ...clip, samples: mixAtSnr(clip.samples, noise, snrDb) };
  });
}

/** A row of a table: its label, and how to analyse. */
export type Contender = readonly [label: string, options: Pick<AnalysisOptions, 'method' | 'settings'>];

/** Like the papers, this searches 50–400 Hz and takes every frame's best guess. */
export const trackClips = (clips: readonly Clip[], options: Contender[1]): PitchPair[] =>
  clips.flatMap(({ samples, sampleRate, reference }) =>
    alignContours(reference, trackSamples(samples, sampleRate, { ...options, preset: 'speech', voicing: false })),
  );

/** Every contender in every condition, a step each. Returns a function that makes a table's rows from a measure. */
export function runGrid(
  contenders: readonly Contender[],
  conditions: readonly (() => readonly Clip[])[],
  onStep: () => void,
): (measure: (pairs: PitchPair[]) => number) => ResultTable['rows'] {
  const byCondition = conditions.map((makeClips) => {
    const clips = makeClips();
    return contenders.map(([, options]) => {
      const pairs = trackClips(clips, options);
      onStep();
      return pairs;
    });
  });
  return (measure) => contenders.map(([label], i) => ({ label, values: byCondition.map((all) => measure(all[i])) }));
}

export const noiseConditions = (clips: readonly Clip[], snrsDb: readonly number[], seed: number) =>
  snrsDb.map((snrDb) => () => withNoise(clips, snrDb, seed));
