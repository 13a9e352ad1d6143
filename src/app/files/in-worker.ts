import { proxy, type Remote, wrap } from 'comlink';
import type { ChannelChoice } from '../../formats/audio/audio-stream.ts';
import type { AnalysisChoice } from '../session/analysis.ts';
import { assembleTake, newTakeInfo, type Take } from '../storage/take.ts';
import type { Tasks } from './worker.ts';

/** Runs a task in a worker of its own, so that cancelling it is just ending the worker. */
export async function inWorker<Result>(
  task: (tasks: Remote<Tasks>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error('The analysis could not run. Check the connection, then reload the page.'));
    };
  });
  try {
    return await Promise.race([task(wrap<Tasks>(worker)), failure]);
  } finally {
    worker.terminate();
  }
}

interface FileOptions extends ChannelChoice {
  signal?: AbortSignal;
  /** Given shares from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Analyses an audio file with the user's settings. Rejects with a message for the user. */
export async function readFile(
  analysis: AnalysisChoice,
  file: File,
  { channel, signal, onProgress = () => {} }: FileOptions,
) {
  const { piece, warnings, ...fields } = await inWorker(
    (tasks) => tasks.readTakeFile(file, { ...analysis.options.value, channel }, proxy(onProgress)),
    signal,
  );
  return {
    info: newTakeInfo({ ...fields, isFinished: true, ...(piece.edits && { editedAt: Date.now() }) }),
    piece,
    warnings,
  };
}

/** A file as a take that is not stored. */
export async function analyseFile(
  analysis: AnalysisChoice,
  file: File,
  options: FileOptions = {},
): Promise<{ take: Take; warnings: string[] }> {
  const { info, piece, warnings } = await readFile(analysis, file, options);
  return { take: assembleTake(info, [piece]), warnings };
}
