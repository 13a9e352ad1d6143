// Marks every method, and the student's detector, on the recordings that were dropped.
import { signal, untracked } from '@preact/signals';
import { proxy, type Remote, wrap } from 'comlink';
import type { ContourPoint } from '../../../../evaluation/align.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { METHOD_NAMES } from '../../../../methods/table.ts';
import type { PresetName } from '../../../../tracker/presets.ts';
import { type CodeError, describeCodeError } from '../own/code-error.ts';
import type { StoredDetector } from '../own/detectors.ts';
import { Sandbox } from '../own/sandbox.ts';
import { trackInSandbox } from '../own/track-recording.ts';
import type { MarkTasks } from './mark.worker.ts';
import { type Mark, scoreAttempts } from './marks.ts';
import { type FilePair, pairFiles } from './pair-files.ts';

const MAX_TOTAL_MINUTES = 30;
/** A reference may run this far past its recording without being another's. */
const OVERRUN_SECONDS = 0.25;

export interface Terms {
  preset: PresetName;
  detector: StoredDetector;
  /** For references that have no times. */
  stepSeconds?: number;
}

export interface Report {
  marks: Mark[];
  recordingCount: number;
  seconds: number;
  remarks: string[];
}

type Tracked = Awaited<ReturnType<MarkTasks['trackWithAll']>>;
type Marked = FilePair & Tracked & { points: ContourPoint[] };

const naming = (file: File) => (error: Error) => Promise.reject(new Error(`${file.name}: ${error.message}`));

export class Marking {
  readonly files = signal<readonly File[]>([]);
  readonly report = signal<Report | undefined>(undefined);
  /** True once a reference without times has been met. */
  readonly needsStep = signal(false);
  readonly stepSeconds = signal<number | undefined>(undefined);
  /** From 0 to 1, while it runs. */
  readonly progress = signal<number | undefined>(undefined);
  /** The built-in methods need not run again when only the student's code has changed. */
  private readonly tracked = new WeakMap<File, Tracked & { preset: PresetName }>();
  private lifetime: AbortController | undefined;
  private last: { files: readonly File[]; terms: string } | undefined;

  /** References often lie in another folder, so files add up. One of the same name is replaced. */
  add(files: readonly File[]): void {
    this.files.value = [...new Map([...this.files.peek(), ...files].map((file) => [file.name, file])).values()];
  }

  clear(): void {
    this.cancel();
    this.files.value = [];
    this.needsStep.value = false;
    this.stepSeconds.value = undefined;
    this.report.value = undefined;
  }

  cancel(): void {
    this.lifetime?.abort();
    this.progress.value = undefined;
  }

  /** Marks again if anything has changed since the last run. */
  refresh(terms: Terms): void {
    const now = { files: this.files.value, terms: JSON.stringify(terms) };
    if (now.files.length === 0 || (now.files === this.last?.files && now.terms === this.last.terms)) return;
    this.last = now;
    void untracked(() => this.run(terms));
  }

  async run(terms: Terms): Promise<void> {
    this.cancel();
    this.lifetime = new AbortController();
    const { signal } = this.lifetime;
    const worker = new Worker(new URL('./mark.worker.ts', import.meta.url), { type: 'module' });
    const ended = new Promise<never>((_, reject) => {
      worker.onerror = () => reject(new Error('The marking could not run. Check the connection, then reload.'));
      signal.addEventListener('abort', reject);
    });
    this.report.value = undefined;
    this.progress.value = 0;
    const report = await Promise.race([this.mark(wrap<MarkTasks>(worker), terms, signal), ended]).catch(
      (error: Error): Report => ({ marks: [], recordingCount: 0, seconds: 0, remarks: [error.message] }),
    );
    worker.terminate();
    if (signal.aborted) return;
    this.cancel();
    this.report.value = report;
  }

  private async mark(tasks: Remote<MarkTasks>, terms: Terms, signal: AbortSignal): Promise<Report> {
    const { preset, detector, stepSeconds } = terms;
    const { pairs, remarks } = pairFiles(this.files.peek());
    const marked: Marked[] = [];
    let seconds = 0;
    for (const [index, pair] of pairs.entries()) {
      if (seconds > 60 * MAX_TOTAL_MINUTES) {
        remarks.push(
          `The page marks ${MAX_TOTAL_MINUTES} minutes, so it left out ${pair.recording.name} and those after it.`,
        );
        break;
      }
      const onProgress = (share: number) => {
        if (!signal.aborted) this.progress.value = (index + share) / pairs.length;
      };
      try {
        const points = await this.read(tasks, pair.reference, stepSeconds, remarks).catch(naming(pair.reference));
        const tracked = await this.track(tasks, pair.recording, preset, onProgress).catch(naming(pair.recording));
        const length = tracked.pitchesHz[0].length / FRAMES_PER_SECOND;
        remarks.push(...tracked.warnings.map((warning) => `${pair.recording.name}: ${warning}`));
        if ((points.findLast(({ f0 }) => f0 > 0)?.time ?? 0) > length + OVERRUN_SECONDS)
          remarks.push(`${pair.reference.name} runs past the end of its recording. Check that it is the right one.`);
        marked.push({ ...pair, ...tracked, points });
        seconds += length;
      } catch (error) {
        remarks.push((error as Error).message);
      }
    }
    if (marked.length === 0) return { marks: [], recordingCount: 0, seconds, remarks };
    const marks: Mark[] = [];
    const sandbox = new Sandbox(detector.code);
    signal.addEventListener('abort', () => sandbox.close());
    try {
      const attempts = [];
      for (const { recording, points } of marked) {
        const pitchesHz = await trackInSandbox(sandbox, await tasks.readRecording(recording), preset);
        attempts.push({ reference: points, pitchesHz });
      }
      marks.push({ name: detector.name, isOwn: true, scores: scoreAttempts(attempts) });
    } catch (error) {
      remarks.unshift(`${detector.name} has no mark. ${describeCodeError(error as CodeError)}`);
    }
    for (const [i, name] of METHOD_NAMES.entries()) {
      const attempts = marked.map(({ points, pitchesHz }) => ({ reference: points, pitchesHz: pitchesHz[i] }));
      marks.push({ name, isOwn: false, scores: scoreAttempts(attempts) });
    }
    return { marks, recordingCount: marked.length, seconds, remarks };
  }

  /** Adds to `remarks` whatever had to be assumed. */
  private async read(tasks: Remote<MarkTasks>, file: File, stepSeconds: number | undefined, remarks: string[]) {
    const { points, remarks: doubts } = await tasks.readReference(file, { stepSeconds });
    if (!points && doubts[0].about === 'step') {
      this.needsStep.value = true;
      throw new Error('It has no times. Enter the time between its lines above.');
    }
    if (!points) throw new Error(`${doubts[0].text} Save it as two columns: seconds, then Hz.`);
    remarks.push(...doubts.map(({ text }) => `${file.name}: ${text}`));
    return Array.from(points.time, (time, i) => ({ time, f0: points.f0[i] }));
  }

  private async track(tasks: Remote<MarkTasks>, file: File, preset: PresetName, onProgress: (share: number) => void) {
    const known = this.tracked.get(file);
    if (known?.preset === preset) return known;
    const tracked = await tasks.trackWithAll(file, preset, proxy(onProgress));
    this.tracked.set(file, { ...tracked, preset });
    return tracked;
  }
}

/** The files and their marks outlast a look at another tool or view. */
export const createMarking = () => new Marking();
