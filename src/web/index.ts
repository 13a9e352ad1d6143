// The whole public surface of `etapitch/web` and `etapitch/wacf`. What is exported here keeps working in every later release.

import type { PitchFrame, TrackedFrame } from '../tracker/frame.ts';
import { ANALYSIS_OPTIONS, checkOptionNames, describeValue, LISTENER_OPTIONS } from '../tracker/mistakes.ts';
import type { NoteEnd, NoteListeners, NoteStart } from '../tracker/note-follower.ts';
import type { AnalysisOptions } from '../tracker/options.ts';
import { LiveTracker } from './live-tracker.ts';
import { openPitchNode, type PitchNode, type PitchNodeOptions } from './pitch-node.ts';
import type { TrackingProblem } from './problems.ts';

export { type ProblemCode, TrackingProblem } from './problems.ts';
export type { AnalysisOptions, NoteEnd, NoteStart, PitchFrame, PitchNode, PitchNodeOptions, TrackedFrame };

/** The text of worklet.js, put here by the build. A string needs no help from a bundler, as a second file would. */
declare const WORKLET_SOURCE: string;

let inlineUrl: string | undefined;

function withWorkletUrl<Options extends { workletUrl?: string | URL }>(options: Options) {
  if (options?.workletUrl) return { ...options, workletUrl: options.workletUrl };
  inlineUrl ??= URL.createObjectURL(new Blob([WORKLET_SOURCE], { type: 'text/javascript' }));
  return { ...options, workletUrl: inlineUrl };
}

const NODE_OPTIONS = [...LISTENER_OPTIONS, ...ANALYSIS_OPTIONS, 'workletUrl'];
const MICROPHONE_OPTIONS = [...NODE_OPTIONS, 'onWarning', 'onError', 'deviceId', 'signal', 'stream', 'context'];

/** By a method that it must have, since an object from another frame of the page is of another class. */
function checkKind(name: string, value: unknown, kind: string, method: string): void {
  if (!(method in Object(value))) throw new TypeError(`${name} must be ${kind}, not ${describeValue(value)}.`);
}

function withCheckedConfigure<Tracker extends Pick<PitchNode, 'configure'>>(tracker: Tracker): Tracker {
  const { configure } = tracker;
  tracker.configure = async (analysis) => {
    checkOptionNames('configure', analysis, MICROPHONE_OPTIONS);
    await configure(analysis);
  };
  return tracker;
}

/** A node that tracks the pitch of whatever is connected to it. Bad options reject with a RangeError. */
export async function createPitchNode(context: BaseAudioContext, options: PitchNodeOptions): Promise<PitchNode> {
  checkKind('The first argument', context, 'an AudioContext', 'createGain');
  checkOptionNames('createPitchNode', options ?? {}, NODE_OPTIONS);
  return withCheckedConfigure(await openPitchNode(context, withWorkletUrl(options)));
}

export interface MicrophoneOptions extends AnalysisOptions, NoteListeners {
  /** Called for every 10 ms of audio, with a new object each time. `time` starts at 0, and stands still in a pause. */
  onFrame?: (frame: TrackedFrame) => void;
  /** Tracking is hindered but carries on, as with a muted input. Called with null once all is well again. */
  onWarning?: (problem: TrackingProblem | null) => void;
  /** Tracking has stopped by itself, as when permission is withdrawn. */
  onError?: (problem: TrackingProblem) => void;
  /** From `enumerateDevices`. The system's default stands in while this device is absent. */
  deviceId?: string;
  /** A stream of your own, in place of a microphone that is opened for you. `stop` leaves it running. */
  stream?: MediaStream;
  /** A context of your own, such as the one that plays your music. `pause` and `stop` leave it running. */
  context?: AudioContext;
  /** Aborting it stops tracking, even while the permission prompt is still open. */
  signal?: AbortSignal;
  /** Where you serve `etapitch/worklet.js`. Needed only if a content security policy forbids `blob:` scripts. */
  workletUrl?: string | URL;
}

export interface MicrophoneTracking {
  /** The stream being tracked, as for a MediaRecorder. Another takes its place if the device changes. */
  readonly stream: MediaStream;
  readonly context: AudioContext;
  /** The reading of `context.currentTime` at which the sound of a frame's or a note's time reached the context. */
  contextTimeOf(time: number): number;
  /** Replaces the analysis options without losing a frame. Bad options reject, and change nothing. */
  configure(options: AnalysisOptions): Promise<void>;
  pause(): void;
  resume(): void;
  /** Releases the microphone, for good. */
  stop(): void;
}

/** Opens the microphone and tracks it. Call it during a click. Rejects with a TrackingProblem that says what to do. */
export async function trackMicrophone(options: MicrophoneOptions): Promise<MicrophoneTracking> {
  checkOptionNames('trackMicrophone', options ?? {}, MICROPHONE_OPTIONS);
  const { stream, context, signal } = options ?? {};
  if (stream) checkKind('stream', stream, 'a MediaStream', 'getAudioTracks');
  if (context) checkKind('context', context, 'an AudioContext', 'createMediaStreamSource');
  if (signal) checkKind('signal', signal, 'an AbortSignal', 'throwIfAborted');
  signal?.throwIfAborted();
  const tracker = new LiveTracker(withWorkletUrl(options));
  signal?.addEventListener('abort', () => tracker.stop(), { signal: tracker.stopped });
  await (stream ? tracker.startStream(stream) : tracker.startMicrophone(options.deviceId));
  return withCheckedConfigure<MicrophoneTracking>({
    get stream() {
      return tracker.stream as MediaStream;
    },
    context: tracker.context,
    contextTimeOf: (time) => tracker.clock.contextTimeOf(time) ?? tracker.context.currentTime + time,
    configure: (analysis) => tracker.configure(analysis),
    pause: () => tracker.setPaused(true),
    resume: () => tracker.setPaused(false),
    stop: () => tracker.stop(),
  });
}
