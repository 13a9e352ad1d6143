// One command's work on one file, on whichever thread.
import { parentPort, Worker } from 'node:worker_threads';
import { type AudioInput, displayName, type InputOptions, type NamedInput, openInput } from './audio-input.ts';
import { kindOf } from './model-file.ts';
import { isNamedAsAudio } from './plan-files.ts';
import { programPath } from './program-path.ts';
import { describeError, print } from './terminal.ts';

export type Output = AsyncIterable<string | Uint8Array>;

/** Plain data, so that it can be posted to a worker. */
export interface FileJob {
  command: string;
  flags: { channel?: number };
  path: string;
  /** Standard output as the output is made, or the result's `output`. */
  destination: 'print' | 'return';
}

export interface JobResult {
  /** In pieces. */
  output: Uint8Array[];
  warnings: string[];
  error?: string;
}

type OnProgress = NonNullable<InputOptions['onProgress']>;
type WorkerMessage = { progress: Parameters<OnProgress> } | { result: JobResult };

export interface JobRunner {
  run(job: FileJob, onProgress: OnProgress): Promise<JobResult>;
  stop(): void;
}

const PIECE_CHARACTERS = 1 << 16;
const PROGRESS_MILLISECONDS = 100;

export interface FileWork<Flags> {
  /** One file's output. May run on another thread. */
  run: (input: AudioInput, flags: Flags) => Output;
  /** For a command that also takes a contour in place of audio. */
  runOnTable?: (input: NamedInput, flags: Flags) => Output;
}

/** What each command does with a file. Every thread loads every command, so a name is enough to find it. */
export const fileWork = new Map<string, FileWork<never>>();

/** Nothing is on the disk until it is complete, so neither a failure nor Ctrl+C leaves anything behind. */
async function collect(output: Output): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  const encoder = new TextEncoder();
  let text = '';
  for await (const piece of output) {
    if (typeof piece === 'string') text += piece;
    if (typeof piece === 'string' && text.length < PIECE_CHARACTERS) continue;
    pieces.push(encoder.encode(text));
    if (typeof piece !== 'string') pieces.push(piece);
    text = '';
  }
  return [...pieces, encoder.encode(text)];
}

async function runJob({ command, flags, path, destination }: FileJob, onProgress: OnProgress): Promise<JobResult> {
  const result: JobResult = { output: [], warnings: [] };
  let input: AudioInput | undefined;
  try {
    const { run, runOnTable } = fileWork.get(command) as FileWork<typeof flags>;
    const warn = (text: string) => void result.warnings.push(text);
    let output: Output;
    if (runOnTable && !isNamedAsAudio(path) && (await kindOf(path)) === 'table') {
      output = runOnTable({ path, name: displayName(path), warn }, flags);
    } else {
      input = await openInput(path, { channel: flags.channel, onProgress, onWarning: warn });
      output = run(input, flags);
    }
    if (destination === 'print') for await (const piece of output) await print(piece);
    else result.output = await collect(output);
    return result;
  } catch (error) {
    return { ...result, output: [], error: describeError(error, path) };
  } finally {
    await input?.close();
  }
}

export const thisThread: JobRunner = { run: runJob, stop() {} };

/** Runs jobs, one at a time, in a copy of this program. A worker that dies fails its job and is replaced. */
export function workerThread(): JobRunner {
  let worker: Worker | undefined;
  return {
    run: (job, onProgress) =>
      new Promise((resolve) => {
        worker ??= new Worker(programPath());
        worker.removeAllListeners('message').removeAllListeners('error');
        worker.on('message', (message: WorkerMessage) => {
          if ('result' in message) resolve(message.result);
          else onProgress(...message.progress);
        });
        worker.on('error', (error) => {
          worker = undefined;
          resolve({ output: [], warnings: [], error: describeError(error) });
        });
        worker.postMessage(job);
      }),
    stop: () => void worker?.terminate(),
  };
}

/** The worker's side of `workerThread`. */
export function serveJobs(): void {
  const post = (message: WorkerMessage) => parentPort?.postMessage(message);
  let lastPosted = 0;
  const onProgress: OnProgress = (...progress) => {
    if (performance.now() - lastPosted < PROGRESS_MILLISECONDS) return;
    lastPosted = performance.now();
    post({ progress });
  };
  parentPort?.on('message', async (job: FileJob) => post({ result: await runJob(job, onProgress) }));
}
