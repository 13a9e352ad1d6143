// Records the live session into a take. It outlasts a change of view, and whatever ends the session leaves a take.
import { signal } from '@preact/signals';
import type { Interval } from '../../contour/contour.ts';
import type { Library } from '../storage/library.ts';
import { maxTakeSeconds, newTakeInfo } from '../storage/take.ts';
import type { AnalysisChoice } from './analysis.ts';
import { PieceCutter } from './piece-cutter.ts';
import type { Session } from './session.ts';

/** A crash loses what has not been cut, and a piece that was being written. */
const PIECE_SECONDS = 0.75;

export type Ending = 'stopped' | 'interrupted' | 'limit';

export function createRecorder(analysis: AnalysisChoice, session: Session, library: Library) {
  /** `seconds` counts whole seconds. */
  const recording = signal<{ id: string; seconds: number } | undefined>(undefined);
  const lastRecorded = signal<{ id: string; ending: Ending } | undefined>(undefined);

  let finishRecording: ((ending: Ending) => void) | undefined;

  function nextName(): string {
    const numbers = library.takes.value.map(({ name }) => Number(/^Take (\d{1,9})$/.exec(name)?.[1] ?? 0));
    return `Take ${numbers.reduce((highest, number) => Math.max(highest, number), 0) + 1}`;
  }

  function record(stopsSession: boolean): void {
    const { sampleRate } = session;
    const cutter = new PieceCutter(sampleRate, session.elapsedSeconds);
    const info = newTakeInfo({
      name: '',
      sampleRate,
      durationSeconds: 0,
      options: analysis.options.value,
      isFinished: false,
    });
    const { id } = info;

    function save(isFinished = false) {
      if (cutter.seconds === 0) return;
      // By now the list has been read.
      if (cutter.pieces.length === 0) info.name = nextName();
      cutter.cut();
      void library.saveTake({ ...info, durationSeconds: cutter.seconds, isFinished }, cutter.pieces);
    }

    function finish(ending: Ending) {
      for (const release of releases) release();
      finishRecording = undefined;
      save(true);
      recording.value = undefined;
      if (cutter.seconds > 0) lastRecorded.value = { id, ending };
      if (stopsSession && ending !== 'interrupted' && session.state.peek() !== 'idle') session.stop();
    }

    const saveIfHidden = () => document.hidden && save();
    document.addEventListener('visibilitychange', saveIfHidden);
    const releases = [
      () => document.removeEventListener('visibilitychange', saveIfHidden),
      session.markRecording(),
      session.onFrame((frame) => cutter.addFrame(frame)),
      session.onSamples((samples) => {
        cutter.addSamples(samples);
        const seconds = Math.floor(cutter.seconds);
        if (seconds !== recording.value?.seconds) recording.value = { id, seconds };
        if (cutter.seconds >= maxTakeSeconds(sampleRate)) finish('limit');
        else if (cutter.uncutSeconds >= PIECE_SECONDS) save();
      }),
      session.state.subscribe((state) => {
        if (state === 'paused') save();
        else if (state !== 'running') finish(session.problem.peek() ? 'interrupted' : 'stopped');
      }),
    ];
    finishRecording = finish;
    lastRecorded.value = undefined;
    recording.value = { id, seconds: 0 };
  }

  /** Call it during a click. Starts the microphone unless a session is running, and then also stops it at the end. */
  async function start(): Promise<void> {
    const wasIdle = session.state.value === 'idle';
    void library.refreshTakes();
    const hasStarted = await session.start(wasIdle ? 'microphone' : session.source.value);
    if (hasStarted && !finishRecording && session.state.value === 'running') record(wasIdle);
  }

  let lastKept: (Interval & { saved: Promise<string | undefined> }) | undefined;

  /** Makes a take of part of the session's history. Asked for the same part again, it points to that take. */
  async function keepAsTake({ start, end }: Interval): Promise<void> {
    const earlier = lastKept?.start === start && lastKept.end === end ? lastKept.saved : undefined;
    const keep = async () => {
      const id = await earlier;
      if (!id || !library.takes.peek().some((take) => take.id === id)) return saveHistory({ start, end });
      lastRecorded.value = { id, ending: 'stopped' };
      return id;
    };
    lastKept = { start, end, saved: keep() };
    await lastKept.saved;
  }

  /** Resolves to the new take's id. */
  async function saveHistory({ start, end }: Interval): Promise<string | undefined> {
    const { sampleRate, history } = session;
    const options = history.optionsBetween({ start, end }) ?? analysis.options.peek();
    const cutter = new PieceCutter(sampleRate, start);
    cutter.addSamples(
      history.readSamples(Math.round(start * sampleRate), Math.round(Math.max(start, end) * sampleRate)),
    );
    for (const frame of history.frames) if (frame.time < end) cutter.addFrame(frame);
    cutter.cut();
    if (cutter.seconds === 0) return undefined;
    await library.refreshTakes();
    const fields = { sampleRate, durationSeconds: cutter.seconds, options, isFinished: true };
    const info = newTakeInfo({ ...fields, name: nextName() });
    const saving = library.saveTake(info, cutter.pieces);
    lastRecorded.value = { id: info.id, ending: 'stopped' };
    await saving;
    return info.id;
  }

  const stop = (): void => finishRecording?.('stopped');

  return { recording, lastRecorded, start, keepAsTake, stop };
}

export type Recorder = ReturnType<typeof createRecorder>;
