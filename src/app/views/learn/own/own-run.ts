// The student's detector on the lab's sound. Its answers come from another thread, so they follow the sound.
import { computed, effect, signal, untracked } from '@preact/signals';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { lagCurve } from '../../../../methods/common.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { OWN_METHOD_NAME } from '../../../../methods/own.ts';
import { PRESETS } from '../../../../tracker/presets.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { fixed } from '../format.ts';
import { Tape } from '../model/tape.ts';
import { curveOf, Track, type TrackedFrame } from '../model/tracks.ts';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { CodeError } from './code-error.ts';
import type { Detectors } from './detectors.ts';
import { createDetectors } from './detectors.ts';
import { type Answer, Sandbox } from './sandbox.ts';

export const OWN_COLOR = 'text';
const BATCH_FRAMES = 30;
/** Code that cannot keep up with live sound skips what is older than this. */
const MOST_BEHIND_FRAMES = 100;
const SHOW_EVERY_MS = 300;

export interface OwnFrame extends TrackedFrame {
  logged: string[];
}

function answered(input: TrackedFrame, { f0, confidence, curve, logged }: Answer): OwnFrame {
  const rateHz = 1 / curveOf(input, 'frame').step;
  const values = curve && Float32Array.from(curve, (value) => (typeof value === 'number' ? value : Number.NaN));
  const curves = values ? [lagCurve(OWN_METHOD_NAME, 'Your curve', values, rateHz, f0 && rateHz / f0)] : [];
  return { ...input, f0, confidence, curves, logged };
}

export class OwnRun {
  readonly frames = signal<readonly OwnFrame[]>([]);
  readonly error = signal<CodeError | undefined>(undefined);
  readonly isBusy = signal(false);
  /** The code that gave the frames. */
  readonly code = signal('');
  /** A detector that answers nothing, for the sake of the frames that the tracker hands it. */
  private readonly input = computed(
    () =>
      this.learn.damaged.value &&
      new Track(this.learn.damaged.value, { method: () => 0, preset: this.learn.lab.preset }, true),
  );
  private sandbox: Sandbox | undefined;
  private isWorking = false;
  private progress: { input: Track; answers: Tape<OwnFrame> } | undefined;

  constructor(
    private readonly learn: Learn,
    private readonly detectors: Detectors,
  ) {}

  /** Runs the code as it now stands. */
  restart(): void {
    this.stop();
    this.code.value = this.detectors.current.peek().code;
    this.error.value = undefined;
    this.sandbox = new Sandbox(this.code.peek());
    void this.catchUp();
  }

  /** Keeps up with the sound and the choice of detector, until the returned function is called. */
  follow(): () => void {
    const { isRead, current } = this.detectors;
    const chosenId = computed(() => isRead.value && current.value.id);
    const stops = [
      effect(() => void (chosenId.value && untracked(() => this.restart()))),
      effect(() => {
        void [this.input.value, this.learn.frames.value];
        untracked(() => void this.catchUp());
      }),
      () => this.stop(),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  private stop(): void {
    this.sandbox?.close();
    this.sandbox = this.progress = undefined;
    this.isWorking = false;
  }

  private async catchUp(): Promise<void> {
    const { sandbox } = this;
    if (!sandbox || this.isWorking) return;
    this.isWorking = true;
    this.isBusy.value = !this.learn.isLive.peek();
    let shownAt = performance.now();
    try {
      while ((await this.answerBatch(sandbox)) && sandbox === this.sandbox) {
        if (performance.now() - shownAt < SHOW_EVERY_MS) continue;
        this.show();
        shownAt = performance.now();
      }
    } catch (error) {
      if (sandbox === this.sandbox) this.fail(error as CodeError);
    }
    if (sandbox !== this.sandbox) return;
    this.show();
    this.isWorking = this.isBusy.value = false;
    if (this.error.peek()) this.stop();
  }

  /** Resolves to whether there was anything to answer. */
  private async answerBatch(sandbox: Sandbox): Promise<boolean> {
    // With no frames, this only waits for the start, and so tells of a fault in the syntax.
    await sandbox.detect([], { sampleRate: 0, ...PRESETS[this.learn.lab.preset] }, false, () => {});
    const input = this.input.peek();
    if (!input || sandbox !== this.sandbox) return false;
    const waiting = input.catchUp();
    const isFirst = this.progress?.input !== input || this.progress.answers.end < waiting.first;
    const { answers } = isFirst || !this.progress ? { answers: new Tape<OwnFrame>(waiting.first) } : this.progress;
    while (this.learn.isLive.peek() && answers.end < waiting.end - MOST_BEHIND_FRAMES)
      answers.push(answered(waiting.at(answers.end) as TrackedFrame, { f0: 0, confidence: 0, logged: [] }));
    const batch = waiting.items.slice(answers.end - waiting.first).slice(0, BATCH_FRAMES);
    if (batch.length === 0) return false;
    this.progress = { input, answers };
    const samples = batch.map((frame) => curveOf(frame, 'frame').values);
    const context = { sampleRate: Math.round(1 / curveOf(batch[0], 'frame').step), ...PRESETS[this.learn.lab.preset] };
    await sandbox.detect(samples, context, isFirst, (answer) =>
      answers.push(answered(batch.shift() as TrackedFrame, answer)),
    );
    return true;
  }

  private fail({ message, line }: CodeError): void {
    const answers = this.progress?.answers;
    const when = answers?.items.length ? ` (at ${fixed(answers.end / FRAMES_PER_SECOND, 2)} s of the sound)` : '';
    this.error.value = new CodeError(message + when, line);
  }

  private show(): void {
    const isCurrent = this.progress?.input === this.input.peek();
    this.frames.value = isCurrent ? [...(this.progress?.answers.items ?? [])] : [];
  }
}

/** The detector runs while the component is shown and `isWanted`. */
export function useOwnRun(isWanted = true): OwnRun {
  const learn = useStateOf(createLearn);
  const detectors = useStateOf(createDetectors);
  const run = useMemo(() => new OwnRun(learn, detectors), []);
  useLayoutEffect(() => (isWanted ? run.follow() : undefined), [isWanted]);
  return run;
}
