// The recordings that tests, benchmarks and training use. They are not part of the project.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeWav, type Recording } from '../src/formats/audio/wav.ts';

export const CORPUS = resolve(process.env.ETAPITCH_CORPUS ?? '../shared/corpus');

export const hasCorpus = existsSync(CORPUS);

export interface LabelledClip extends Recording {
  name: string;
  /** An `f0` of 0 is unvoiced, and −1 is uncertain. */
  reference: { time: number; f0: number }[];
}

export const readRecording = (...path: string[]): Recording => decodeWav(readFileSync(resolve(CORPUS, ...path)));

/** The names, without `.wav`, of a corpus folder's recordings. */
export const recordingNames = (folder: string): string[] =>
  readdirSync(resolve(CORPUS, folder))
    .filter((file) => file.endsWith('.wav'))
    .map((file) => file.slice(0, -'.wav'.length))
    .sort();

/** A CSV file of `time,f0`. */
export function readReference(path: string): LabelledClip['reference'] {
  const rows = readFileSync(path, 'utf8').trim().split('\n').slice(1);
  return rows.map((row) => row.split(',').map(Number)).map(([time, f0]) => ({ time, f0 }));
}

export const readLabelledClip = (folder: string, name: string): LabelledClip => ({
  name,
  reference: readReference(resolve(CORPUS, folder, `${name}.csv`)),
  ...readRecording(folder, `${name}.wav`),
});

export const readLabelledClips = (folder: string): LabelledClip[] =>
  recordingNames(folder).map((name) => readLabelledClip(folder, name));
