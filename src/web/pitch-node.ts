import { wrap } from 'comlink';
import { compileKernels } from '../dsp/kernels/simd.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { TrackedFrame } from '../tracker/frame.ts';
import { followerFor, type NoteListeners, withCopiedNotes } from '../tracker/note-follower.ts';
import type { AnalysisOptions } from '../tracker/options.ts';
import { PendingCalls } from './pending-calls.ts';
import { checkSupport, TrackingProblem } from './problems.ts';
import { PROCESSOR_NAME } from './processor-name.ts';
import {
  type Control,
  ENDED,
  type News,
  PACKETS_PER_RECEIPT,
  type Packet,
  type ProcessorOptions,
  RENDERED,
} from './protocol.ts';

export interface PitchNodeOptions extends AnalysisOptions, NoteListeners {
  /** Called for every 10 ms of audio, with a new object each time. `time` is on the context's clock. */
  onFrame?: (frame: TrackedFrame) => void;
  /** Where you serve `etapitch/worklet.js`. Needed only if a content security policy forbids `blob:` scripts. */
  workletUrl?: string | URL;
  /** @internal Called before the packet's frames are. */
  onPacket?: (packet: Packet) => void;
  /** @internal With samples only. */
  onNews?: (news: News) => void;
  /** @internal */
  withSamples?: boolean;
}

/** Tracks whatever is connected to it. Its output is silent, and need not be connected. */
export interface PitchNode extends AudioWorkletNode {
  /** Replaces the analysis options without losing a frame. Bad options reject, and change nothing. */
  configure(options: AnalysisOptions): Promise<void>;
  /**
   * Resolves once `onFrame` has had every frame of the sound so far. Await it after an offline context has rendered.
   * Called earlier, it finishes the last few frames as if silence followed, and tracking carries on.
   */
  flush(): Promise<void>;
  /** Ends the processor, and any note. No frame is reported afterwards. */
  dispose(): void;
  /** @internal */
  sendCurves(wanted: boolean): void;
  /** @internal Resolves after `dispose`, once the processor has ended or cannot. */
  readonly ended: Promise<void>;
}

/** A processor that has crashed, or whose context stands still, never says that it has ended. */
const ENDING_MS = 3000;
const POLL_MS = 10;

const loadedContexts = new WeakMap<BaseAudioContext, Promise<void>>();

/** A processor's name can be registered only once in a context. */
function loadWorklet(context: BaseAudioContext, url: string | URL): Promise<void> {
  const loading =
    loadedContexts.get(context) ??
    context.audioWorklet.addModule(url).catch((cause) => {
      loadedContexts.delete(context);
      throw new TrackingProblem('unloadable', cause);
    });
  loadedContexts.set(context, loading);
  return loading;
}

/** Only plain data may cross to the audio thread. */
export function analysisOptionsOf({
  method,
  preset,
  minHz,
  maxHz,
  voicing,
  settings,
}: AnalysisOptions): AnalysisOptions {
  if (typeof method === 'function')
    throw new RangeError('A detector of your own cannot run on the audio thread. Give it to a PitchTracker instead.');
  return { method, preset, minHz, maxHz, voicing, settings: { ...settings } };
}

function reportFrames(
  { firstFrame, frameCount, frames, readings }: Packet,
  onFrame: (frame: TrackedFrame) => void,
): void {
  for (let i = 0; i < frameCount; i++) {
    onFrame({
      time: (firstFrame + i) / FRAMES_PER_SECOND,
      f0: frames[2 * i],
      confidence: frames[2 * i + 1],
      levelDb: readings[2 * i],
      steadyF0: readings[2 * i + 1],
    });
  }
}

function createNode(context: BaseAudioContext, processorOptions: ProcessorOptions): AudioWorkletNode {
  try {
    return new AudioWorkletNode(context, PROCESSOR_NAME, { outputChannelCount: [1], processorOptions });
  } catch (cause) {
    // The `workletUrl` led to some other script, such as the other build's worklet.
    throw context.state === 'closed' ? cause : new TrackingProblem('unloadable', cause);
  }
}

/** Not a subclass of AudioWorkletNode: that would throw on import wherever there is none, as on a server. */
export async function openPitchNode(
  context: BaseAudioContext,
  options: PitchNodeOptions & { workletUrl: string | URL },
): Promise<PitchNode> {
  // Notes are found from the frames as they arrive, so they cost the audio thread nothing.
  const notes = followerFor(options, withCopiedNotes);
  checkSupport();
  const calls = new PendingCalls(context);
  try {
    await calls.make(() => loadWorklet(context, options.workletUrl));
  } catch (error) {
    calls.abandon(error as Error);
    throw error;
  }
  const isOffline = 'startRendering' in context;
  const processorOptions: ProcessorOptions = {
    kernels: compileKernels(),
    withSamples: options.withSamples ?? false,
    lengthSamples: isOffline ? (context as OfflineAudioContext).length : Number.POSITIVE_INFINITY,
  };
  const node = createNode(context, processorOptions);
  const control = wrap<Control>(node.port);
  let packetsRead = 0;
  let disposed = false;
  let end = () => {};
  let isRendered = false;

  const onMessage = ({ data }: MessageEvent<Packet | News | typeof ENDED | typeof RENDERED>) => {
    if (data === ENDED) return end();
    isRendered ||= data === RENDERED;
    if (data === RENDERED) notes?.finish();
    if (disposed || data === RENDERED) return;
    if (data?.kind === 'news') options.onNews?.(data);
    if (data?.kind !== 'packet') return;
    if (++packetsRead % PACKETS_PER_RECEIPT === 0) node.port.postMessage(null);
    options.onPacket?.(data);
    reportFrames(data, (frame) => {
      if (!disposed) notes?.add(frame);
      if (!disposed) options.onFrame?.(frame);
    });
  };
  node.port.addEventListener('message', onMessage);
  const ended = new Promise<void>((resolve) => (end = resolve)).then(() => {
    // Comlink holds the port for as long as `control` lives, and this listener would keep `control` alive.
    node.port.removeEventListener('message', onMessage);
    node.port.close();
  });

  /** A closed context's processor answers no calls, but what it has posted still arrives. */
  const readToEnd = async () => {
    // One that was given no sound, as at a dead end, never says that it has finished.
    for (let quietMs = 0; !isRendered && !disposed && quietMs < ENDING_MS;) {
      const before = packetsRead;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      quietMs = packetsRead === before ? quietMs + POLL_MS : 0;
    }
  };
  // Chromium fires this handler but not a listener for the same event name.
  node.onprocessorerror = (cause) => calls.abandon(new TrackingProblem('crashed', cause));

  const pitchNode = Object.assign(node, {
    ended,
    configure: (analysis: AnalysisOptions) =>
      calls
        .make(() => control.configure(analysisOptionsOf(analysis)))
        .then(() => notes?.configure(analysis))
        .catch((error: Error) => {
          // Comlink keeps only an error's name and message.
          throw error.name === 'RangeError' ? new RangeError(error.message) : error;
        }),
    flush: () =>
      calls
        .make(() => control.flush())
        .catch((error: Error) => {
          if (!isOffline || disposed || error instanceof TrackingProblem) throw error;
          return readToEnd();
        })
        .then(() => notes?.finish()),
    sendCurves: (wanted: boolean) => void control.sendCurves(wanted),
    dispose: () => {
      if (disposed) return;
      disposed = true;
      calls.abandon(new DOMException('This pitch node has been disposed.', 'InvalidStateError'));
      void control.dispose();
      setTimeout(end, ENDING_MS);
      node.disconnect();
      notes?.finish();
    },
  });
  try {
    await pitchNode.configure(options);
  } catch (error) {
    pitchNode.dispose();
    throw error;
  }
  return pitchNode;
}
