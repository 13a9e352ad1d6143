import { batch, computed, effect, type Signal, signal } from '@preact/signals';
import type { ContourPoint } from '../../evaluation/align.ts';
import { type Curve, FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { TrackedFrame } from '../../tracker/frame.ts';
import { LiveTracker } from '../../web/live-tracker.ts';
import { FRAMES_PER_BEAT, type Packet } from '../../web/protocol.ts';
import { workletUrl } from '../../web/worklet-url.ts';
import type { Loudspeaker } from '../playback/output.ts';
import type { UserSettings } from '../ui/remembered.ts';
import type { AnalysisChoice } from './analysis.ts';
import { History } from './history.ts';
import { liveFrame } from './live-frame.ts';

export type SessionState = 'idle' | 'starting' | 'running' | 'paused';
export type SessionSource = 'microphone' | 'synthetic' | 'file';

export interface SoundFile {
  name: string;
  /** Mono. */
  samples: Float32Array;
  sampleRate: number;
}

/** A method's stages, and the time of the frame that they belong to. */
export interface Stages {
  seconds: number;
  curves: Curve[];
}

/** One listener's failure must not cost another its samples. */
function emit<Value>(listeners: Set<(value: Value) => void>, value: Value): void {
  for (const listener of listeners) {
    try {
      listener(value);
    } catch (error) {
      reportError(error);
    }
  }
}

function subscribe<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/**
 * The page's one live input, which outlasts a change of view. A run lasts from `start` to `stop` or a fatal problem.
 * Its frames and samples share a clock that stands still in a pause, and carries on through a change of settings or of
 * device, and from one run to the next. Each `on…` method returns the function that unsubscribes.
 */
export class Session {
  readonly state = signal<SessionState>('idle');
  readonly source = signal<SessionSource>('microphone');
  /** What hinders the run, or what ended it. The shell shows it. */
  readonly problem = signal<Error | null>(null);
  /** The microphone that is open, which need not be the one that was asked for. */
  readonly track = signal<MediaStreamTrack | null>(null);
  readonly hasNoSignal = computed(() => (this.problem.value as { code?: string } | null)?.code === 'no-signal');
  /** Empty for the system's default. `chooseDevice` changes it. */
  readonly deviceId: Signal<string>;
  /** What the source `file` plays. */
  readonly file = signal<SoundFile | undefined>(undefined);
  /** Kept after a stop. The next run adds to it. */
  readonly history = new History();
  /** Of the present or last run. Valid before that run's first samples. */
  sampleRate = 0;
  private samplesDelivered = 0;
  /** The number, on the clock, of the run's first frame. */
  private firstFrame = 0;
  private tracker: LiveTracker | undefined;
  private starting: Promise<boolean> = Promise.resolve(false);
  private readonly recordings = signal(0);
  readonly isRecording = computed(() => this.recordings.value > 0);
  private readonly beginListeners = new Set<(source: SessionSource) => void>();
  private readonly frameListeners = new Set<(frame: TrackedFrame) => void>();
  private readonly newsListeners = new Set<(point: ContourPoint) => void>();
  private readonly sampleListeners = new Set<(samples: Float32Array) => void>();
  private readonly curveListeners = new Set<(stages: Stages) => void>();
  private readonly beatListeners = new Set<(value: undefined) => void>();
  private beatRequest = 0;
  private stages: Stages | undefined;
  private readonly peakListeners = new Set<(peak: number) => void>();

  constructor(
    settings: UserSettings,
    private readonly analysis: AnalysisChoice,
    private readonly loudspeaker: Loudspeaker,
  ) {
    this.deviceId = settings.remembered('device', '', (value) => typeof value === 'string');
    effect(() => {
      const options = this.analysis.options.value;
      const { tracker } = this;
      tracker?.configure(options).then(
        () => tracker === this.tracker && this.history.noteOptions(options),
        (error) => this.report(tracker, error),
      );
    });
  }

  /** Call it during a click. A run from the same source carries on. Resolves to whether tracking began. */
  start(source: SessionSource = 'microphone'): Promise<boolean> {
    if (this.tracker && source === this.source.peek()) this.resume();
    else this.starting = this.begin(source);
    return this.starting;
  }

  /** Plays a file over and over, aloud and through the analysis, in place of whatever is running. */
  play(file: SoundFile): Promise<boolean> {
    this.stop();
    this.file.value = file;
    return this.start('file');
  }

  pause(): void {
    if (this.state.peek() !== 'running') return;
    this.tracker?.setPaused(true);
    this.state.value = 'paused';
  }

  resume(): void {
    if (this.state.peek() !== 'paused') return;
    this.tracker?.setPaused(false);
    this.state.value = 'running';
  }

  /** Releases the microphone. */
  stop(): void {
    this.end(null);
  }

  async chooseDevice(id: string): Promise<void> {
    const { tracker } = this;
    try {
      await tracker?.switchMicrophone(id || undefined);
      this.deviceId.value = id;
    } catch (error) {
      this.report(tracker, error as Error);
    }
  }

  /** Holds off updates of the page, until the returned function is called. */
  markRecording(): () => void {
    let marked = true;
    this.recordings.value = this.recordings.peek() + 1;
    return () => {
      if (marked) this.recordings.value = this.recordings.peek() - 1;
      marked = false;
    };
  }

  /** A run begins, and its first samples and frames follow. */
  onBegin(listener: (source: SessionSource) => void): () => void {
    return subscribe(this.beginListeners, listener);
  }

  /** Every 10 ms frame, as a new object that may be kept. */
  onFrame(listener: (frame: TrackedFrame) => void): () => void {
    return subscribe(this.frameListeners, listener);
  }

  /** A pitch that has begun or moved, as soon as it is known. Its frame follows up to 30 ms later. */
  onNews(listener: (point: ContourPoint) => void): () => void {
    return subscribe(this.newsListeners, listener);
  }

  /** Mono blocks of about 40 ms with no gaps, which may be kept but not changed. */
  onSamples(listener: (samples: Float32Array) => void): () => void {
    return subscribe(this.sampleListeners, listener);
  }

  /** Where the sound has got to on the clock. In an `onSamples` listener, this is the time of the block's first sample. */
  get elapsedSeconds(): number {
    return this.samplesDelivered / (this.sampleRate || 1);
  }

  /** The largest magnitude on any input channel, about every 40 ms. */
  onPeak(listener: (peak: number) => void): () => void {
    return subscribe(this.peakListeners, listener);
  }

  /**
   * Every 80 ms, just before the screen is drawn, and never in a hidden tab. Whatever shows a number should change it
   * then: one picture with many changes costs far less than many with one.
   */
  onBeat(listener: () => void): () => void {
    return subscribe(this.beatListeners, listener);
  }

  /** The method's stages, on the beat. The worklet sends them only while a visible page listens. */
  onCurves(listener: (stages: Stages) => void): () => void {
    const unsubscribe = subscribe(this.curveListeners, listener);
    const lifetime = new AbortController();
    document.addEventListener('visibilitychange', () => this.askForCurves(), { signal: lifetime.signal });
    this.askForCurves();
    return () => {
      unsubscribe();
      lifetime.abort();
      this.askForCurves();
    };
  }

  private readonly beat = (): void => {
    const { stages } = this;
    this.beatRequest = 0;
    batch(() => {
      // After a stall, stages can overtake their frame.
      if (stages && stages.seconds <= this.history.endSeconds) emit(this.curveListeners, stages);
      emit(this.beatListeners, undefined);
    });
    this.stages = undefined;
  };

  private askForCurves(): void {
    this.tracker?.sendCurves(this.curveListeners.size > 0 && !document.hidden);
  }

  private async begin(source: SessionSource): Promise<boolean> {
    this.stop();
    let tracker: LiveTracker | undefined;
    try {
      this.loudspeaker.setMicrophoneWanted(source === 'microphone');
      tracker = this.createTracker();
      if (source !== 'microphone') tracker.stopped.addEventListener('abort', this.loudspeaker.announceSound());
      this.tracker = tracker;
      this.askForCurves();
      batch(() => {
        this.source.value = source;
        this.state.value = 'starting';
      });
      if (source === 'microphone') await tracker.startMicrophone(this.deviceId.peek() || undefined);
      else {
        const file = source === 'file' ? this.file.peek() : undefined;
        await tracker.startSource(async (context) => (await import('./demo-voice.ts')).prepareLoop(context, file));
      }
      if (tracker !== this.tracker) return false;
      this.firstFrame = this.history.begin(tracker.context.sampleRate);
      this.history.noteOptions(this.analysis.options.peek());
      this.stages = undefined;
      this.samplesDelivered = this.history.sampleCount;
      this.sampleRate = tracker.context.sampleRate;
      emit(this.beginListeners, source);
      this.state.value = 'running';
      return true;
    } catch (error) {
      if (tracker === this.tracker) this.end(error as Error);
      return false;
    }
  }

  private createTracker(): LiveTracker {
    // A packet comes just before its frames.
    let packet: Packet;
    let index = 0;
    let originFrame: number | undefined;
    return new LiveTracker({
      ...this.analysis.options.peek(),
      workletUrl,
      onFrame: (frame) => {
        frame.time = (Math.round(frame.time * FRAMES_PER_SECOND) + this.firstFrame) / FRAMES_PER_SECOND;
        this.history.add(liveFrame(frame, packet, index++));
        emit(this.frameListeners, frame);
        if ((packet.firstFrame + index) % FRAMES_PER_BEAT === 0) this.beatRequest ||= requestAnimationFrame(this.beat);
      },
      onSamples: (samples) => {
        this.history.addSamples(samples);
        emit(this.sampleListeners, samples);
        this.samplesDelivered += samples.length;
      },
      onPacket: (next) => {
        [packet, index] = [next, 0];
        originFrame ??= packet.firstFrame - this.firstFrame;
        emit(this.peakListeners, packet.peak);
        if (packet.curves)
          this.stages = { seconds: (packet.curvesFrame - originFrame) / FRAMES_PER_SECOND, curves: packet.curves };
      },
      onNews: ({ frame, f0 }) => {
        if (originFrame !== undefined)
          emit(this.newsListeners, { time: (frame - originFrame) / FRAMES_PER_SECOND, f0 });
      },
      onMicrophone: (track) => (this.track.value = track),
      onWarning: (problem) => (this.problem.value = problem),
      onError: (problem) => this.end(problem),
    });
  }

  /** A run that has since ended has nothing left to complain of. */
  private report(tracker: LiveTracker | undefined, error: Error): void {
    if (tracker === this.tracker) this.problem.value = error;
  }

  private end(problem: Error | null): void {
    this.tracker?.stop();
    this.tracker = undefined;
    // A beat may still be due, and must not show them.
    this.stages = undefined;
    this.loudspeaker.setMicrophoneWanted(false);
    batch(() => {
      this.track.value = null;
      this.problem.value = problem;
      this.state.value = 'idle';
    });
  }
}
