import { type Remote, wrap } from 'comlink';
import { recordingSound, type Sound, sampledSound } from '../sounds.ts';
import type { StretchTasks } from './stretch.worker.ts';
import type { Change, Recorded } from './stretcher.ts';

/** A recording that can be heard in any key and at any tempo. The library is loaded at the first change. */
export class ChangeableRecording {
  private running: { worker: Worker; tasks: Remote<StretchTasks>; failure: Promise<never> } | undefined;

  constructor(private readonly recorded: Recorded) {}

  sound(change: Change): Sound {
    const plain = recordingSound(this.recorded);
    if (change.semitones === 0 && change.tempo === 1) return plain;
    // It starts now, so that it is ready by the end of a count-in.
    this.running ??= this.start();
    const { tasks, failure } = this.running;
    return sampledSound(this.recorded.sampleRate, plain.durationSeconds / change.tempo, (from, to) =>
      Promise.race([tasks.read(change, from, to), failure]),
    );
  }

  dispose(): void {
    this.running?.worker.terminate();
    this.running = undefined;
  }

  private start() {
    const worker = new Worker(new URL('./stretch.worker.ts', import.meta.url), { type: 'module' });
    const failure = new Promise<never>((_, reject) => {
      worker.onerror = (event) => {
        event.preventDefault();
        this.dispose();
        reject(new Error('The worker that changes key and tempo could not run.'));
      };
    });
    // The player reports it, when it next reads.
    failure.catch(() => {});
    const tasks = wrap<StretchTasks>(worker);
    const { audio, sampleRate } = this.recorded;
    void tasks.open({ audio, sampleRate });
    return { worker, tasks, failure };
  }
}
