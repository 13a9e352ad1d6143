import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { TrackedFrame } from '../tracker/frame.ts';
import { followerFor, type NoteFollower, type NoteListeners, withCopiedNotes } from '../tracker/note-follower.ts';
import type { AnalysisOptions } from '../tracker/options.ts';
import { keepOutputOpen, keepRunning } from './context-watch.ts';
import { FrameClock } from './frame-clock.ts';
import { leaveSlack } from './input-slack.ts';
import { Microphone } from './microphone.ts';
import { analysisOptionsOf, openPitchNode, type PitchNode } from './pitch-node.ts';
import { checkSupport, type ProblemCode, TrackingProblem } from './problems.ts';
import type { News, Packet } from './protocol.ts';

/** −100 dBFS: below the noise of any microphone that is switched on. */
const SIGNAL_PEAK = 1e-5;
const NO_SIGNAL_FRAMES = 2 * FRAMES_PER_SECOND;
/** A microphone that is still silent after so long has begun to deliver all the same. */
const OPENING_FRAMES = 0.3 * FRAMES_PER_SECOND;
/** Failures further apart than this are not the same fault coming back. */
const CRASH_MEMORY_SECONDS = 10;
const MAX_RESTARTS = 3;
/** Causes come before their effects. */
const WARNING_ORDER: ProblemCode[] = [
  'unanswered',
  'unplugged',
  'suspended',
  'frozen',
  'no-signal',
  'voice-processing',
];

export interface LiveTrackerOptions extends AnalysisOptions, NoteListeners {
  workletUrl: string | URL;
  /** The caller's own, which is never suspended or closed here. */
  context?: AudioContext;
  /** `time` counts from the first sample tracked, and stands still during a pause. */
  onFrame?: (frame: TrackedFrame) => void;
  /** The most pressing hindrance, or null when none is left. */
  onWarning?: (problem: TrackingProblem | null) => void;
  /** Tracking has stopped by itself. */
  onError?: (problem: TrackingProblem) => void;
  /** Mono samples at the context's rate, with no gaps: whatever was lost is silence. */
  onSamples?: (samples: Float32Array) => void;
  onPacket?: (packet: Packet) => void;
  onNews?: (news: News) => void;
  onMicrophone?: (track: MediaStreamTrack) => void;
}

/** One run of live tracking: a context, a source and a pitch node, kept alive through whatever the device does. */
export class LiveTracker {
  readonly context: AudioContext;
  readonly clock = new FrameClock();
  /** It changes when another device takes over. */
  stream: MediaStream | undefined;
  /** Sources and pitch nodes are replaced on either side of this. */
  private readonly input: GainNode;
  private readonly lifetime = new AbortController();
  /** Aborts when the run ends, for whatever reason. */
  readonly stopped = this.lifetime.signal;
  private readonly warnings = new Set<ProblemCode>();
  private readonly notes: NoteFollower | undefined;
  private analysis: AnalysisOptions;
  private microphone: Microphone | undefined;
  private source: AudioNode | undefined;
  /** A new microphone, if its sound is kept: a gap in a take is worse than 10 ms more delay. */
  private needsSlack: AudioNode | undefined;
  private node: PitchNode | undefined;
  /** The same node, from the moment that it begins to open. */
  private newestNode: Promise<PitchNode> | undefined;
  private warning: ProblemCode | undefined;
  private paused = false;
  private curvesWanted = false;
  private nextSample: number | undefined;
  private silentFrames = 0;
  private crashTimes: number[] = [];

  /** Call it during a click, when browsers let a context start. */
  constructor(private readonly options: LiveTrackerOptions) {
    this.notes = followerFor(options, withCopiedNotes);
    checkSupport();
    this.analysis = analysisOptionsOf(options);
    this.context = options.context ?? new AudioContext();
    options.context?.resume().catch(() => {});
    this.input = new GainNode(this.context);
  }

  /** Rejects with an AbortError if `stop` comes first, since a permission prompt may never be answered. */
  startMicrophone(deviceId?: string): Promise<void> {
    return this.start(() => {
      const events = {
        onStream: (stream: MediaStream) => {
          this.setStream(stream);
          if (this.options.onSamples) this.needsSlack = this.source;
          this.options.onMicrophone?.(stream.getAudioTracks()[0]);
        },
        onWarning: this.setWarning,
        onRevoked: () => this.fail(new TrackingProblem('revoked')),
      };
      this.microphone = new Microphone(events, this.stopped);
      return this.microphone.open(deviceId);
    });
  }

  /** The caller's own stream, which is never stopped or replaced here. */
  startStream(stream: MediaStream): Promise<void> {
    return this.start(async () => {
      const track = stream.getAudioTracks().find(({ readyState }) => readyState === 'live');
      if (!track) throw new TrackingProblem('ended');
      track.addEventListener('ended', () => this.fail(new TrackingProblem('ended')), { signal: this.stopped });
      this.setStream(stream);
    });
  }

  /** The source is started once the node is listening, so that none of it is missed. */
  async startSource(prepare: (context: AudioContext) => Promise<AudioScheduledSourceNode>): Promise<void> {
    await this.start(async () => this.setSource(await prepare(this.context)));
    (this.source as AudioScheduledSourceNode).start();
  }

  async switchMicrophone(deviceId: string | undefined): Promise<void> {
    await this.microphone?.open(deviceId);
  }

  async configure(options: AnalysisOptions): Promise<void> {
    await this.node?.configure(options);
    this.notes?.configure(options);
    this.analysis = analysisOptionsOf(options);
  }

  sendCurves(wanted: boolean): void {
    this.curvesWanted = wanted;
    this.node?.sendCurves(wanted);
  }

  setPaused(paused: boolean): void {
    if (this.stopped.aborted) return;
    this.paused = paused;
    if (!this.options.context) (paused ? this.context.suspend() : this.context.resume()).catch(() => {});
    if (!paused) return;
    this.notes?.finish();
    // No signal is expected now, and a notice of it would cover what the user has paused to look at.
    this.silentFrames = 0;
    this.setWarning('no-signal', false);
  }

  stop(): void {
    if (this.stopped.aborted) return;
    this.lifetime.abort();
    this.source?.disconnect();
    this.node?.dispose();
    if (!this.options.context) void this.closeContext();
    this.notes?.finish();
  }

  /** Chromium keeps a node and its context for good unless the processor runs once more, to return false. */
  private async closeContext(): Promise<void> {
    this.context.resume().catch(() => {});
    const node = await this.newestNode?.catch(() => undefined);
    await node?.ended;
    await this.context.close().catch(() => {});
  }

  private async start(openSource: () => Promise<void>): Promise<void> {
    const { signal } = this.lifetime;
    const stopped = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const opening = async () => {
      await openSource();
      signal.throwIfAborted();
      // Once a caller's context has begun to run, it is theirs to suspend.
      const isWanted = () => !this.paused && !this.options.context?.currentTime;
      keepRunning(this.context, isWanted, this.setWarning, signal);
      keepOutputOpen(this.context, signal);
      await this.openNode();
    };
    try {
      await Promise.race([opening(), stopped]);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  private setStream(stream: MediaStream): void {
    this.stream = stream;
    this.setSource(this.context.createMediaStreamSource(stream));
  }

  private setSource(source: AudioNode): void {
    this.source?.disconnect();
    this.source = source;
    source.connect(this.input);
  }

  private async openNode(): Promise<void> {
    const { analysis, options } = this;
    this.newestNode = openPitchNode(this.context, {
      ...analysis,
      workletUrl: options.workletUrl,
      withSamples: options.onSamples !== undefined,
      onPacket: (packet) => this.readPacket(packet),
      onNews: options.onNews,
      onFrame: (frame) => {
        // A caller's context runs on through a pause.
        const isSkipped = this.paused && Boolean(options.context);
        frame.time = this.clock.timeOf(frame.time, isSkipped);
        if (isSkipped) return;
        if (!this.paused) this.notes?.add(frame);
        if (!this.stopped.aborted) options.onFrame?.(frame);
      },
    });
    const node = await this.newestNode;
    if (this.stopped.aborted) return node.dispose();
    this.node = node;
    node.onprocessorerror = () => this.restartNode();
    node.sendCurves(this.curvesWanted);
    // The output is silent. Connecting it keeps every browser pulling the node.
    this.input.connect(node).connect(this.context.destination);
    if (analysis !== this.analysis) this.configure(this.analysis).catch(() => (this.analysis = analysis));
  }

  private restartNode(): void {
    const now = this.context.currentTime;
    this.input.disconnect();
    this.node?.dispose();
    this.node = undefined;
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < CRASH_MEMORY_SECONDS), now];
    if (this.crashTimes.length > MAX_RESTARTS) this.fail(new TrackingProblem('crashed'));
    else this.openNode().catch((cause) => this.fail(new TrackingProblem('crashed', cause)));
  }

  private readPacket(packet: Packet): void {
    const { onSamples, onPacket } = this.options;
    this.silentFrames = packet.peak < SIGNAL_PEAK && !this.paused ? this.silentFrames + packet.frameCount : 0;
    if (this.stream) this.setWarning('no-signal', this.silentFrames >= NO_SIGNAL_FRAMES);
    if (this.needsSlack && (this.silentFrames === 0 || this.silentFrames >= OPENING_FRAMES)) {
      leaveSlack(this.needsSlack, this.input);
      this.needsSlack = undefined;
    }
    if (onSamples) {
      const lost = packet.firstSample - (this.nextSample ?? packet.firstSample);
      if (lost > 0) onSamples(new Float32Array(lost));
      // A restarted processor begins on the frame grid, which may lie a little before the last sample heard.
      const samples = packet.samples.slice(Math.max(0, -lost), packet.sampleCount);
      this.nextSample = packet.firstSample + Math.max(packet.sampleCount, -lost);
      if (samples.length > 0) onSamples(samples);
    }
    onPacket?.(packet);
  }

  private readonly setWarning = (code: ProblemCode, present: boolean): void => {
    if (this.stopped.aborted || present === this.warnings.has(code)) return;
    if (present) this.warnings.add(code);
    else this.warnings.delete(code);
    const first = WARNING_ORDER.find((candidate) => this.warnings.has(candidate));
    if (first === this.warning) return;
    this.warning = first;
    this.options.onWarning?.(first ? new TrackingProblem(first) : null);
  };

  private fail(problem: TrackingProblem): void {
    if (this.stopped.aborted) return;
    this.stop();
    this.options.onError?.(problem);
  }
}
