import { expose } from 'comlink';
import { type ExperimentName, runExperiment } from '../../../../evaluation/experiments/table.ts';

const run = (name: ExperimentName, onProgress: (share: number) => void) => runExperiment(name, { onProgress });

export type RunExperiment = typeof run;

expose(run);
