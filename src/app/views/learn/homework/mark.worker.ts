import { expose, transfer } from 'comlink';
import { METHOD_NAMES } from '../../../../methods/table.ts';
import type { PresetName } from '../../../../tracker/presets.ts';
import { trackSamples } from '../../../../tracker/public-tracker.ts';
import { readOpening, readReference } from '../../../files/read-file.ts';

const MAX_MINUTES = 10;

async function readRecording(file: File) {
  const { samples, sampleRate, isWhole, warnings } = await readOpening(file, 60 * MAX_MINUTES);
  if (!isWhole) throw new Error(`It lasts over ${MAX_MINUTES} minutes. Cut it into parts, or use the command line.`);
  return transfer({ samples, sampleRate, warnings }, [samples.buffer]);
}

const tasks = {
  readRecording,
  readReference,

  /** The pitch of every frame, for each of `METHOD_NAMES`. */
  async trackWithAll(file: File, preset: PresetName, onProgress: (share: number) => void) {
    const { samples, sampleRate, warnings } = await readRecording(file);
    const pitchesHz = METHOD_NAMES.map((method, i) => {
      onProgress(i / METHOD_NAMES.length);
      return Float64Array.from(trackSamples(samples, { sampleRate, method, preset }).f0);
    });
    return { pitchesHz, warnings };
  },
};

export type MarkTasks = typeof tasks;

expose(tasks);
