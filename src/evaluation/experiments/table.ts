import { dct } from './dct.ts';
import type { Clip } from './experiment.ts';
import { fdt } from './fdt.ts';
import { interpolation } from './interpolation.ts';
import { noise } from './noise.ts';
import { preprocessing } from './preprocessing.ts';
import type { ResultTable } from './result-table.ts';

export const EXPERIMENTS = { noise, interpolation, dct, fdt, preprocessing };

export type ExperimentName = keyof typeof EXPERIMENTS;

export const EXPERIMENT_NAMES = Object.keys(EXPERIMENTS) as ExperimentName[];

interface RunOptions {
  recordings?: readonly Clip[];
  seed?: number;
  /** `share` rises to 1. */
  onProgress?: (share: number) => void;
}

export function runExperiment(name: ExperimentName, options: RunOptions = {}): ResultTable[] {
  const { recordings, seed = 1, onProgress } = options;
  let done = 0;
  return EXPERIMENTS[name].run({ recordings, seed, onStep: () => onProgress?.(++done / EXPERIMENTS[name].steps) });
}
