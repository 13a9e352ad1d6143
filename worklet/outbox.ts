import { Ring } from '../src/dsp/ring.ts';
import { type Curve, FRAMES_PER_SECOND } from '../src/methods/method.ts';
import { PAPER_COLUMNS } from '../src/methods/paper-detector.ts';
import { FRAMES_PER_PICTURE, type News, PACKETS_PER_RECEIPT, type Packet } from '../src/web/protocol.ts';

export const MAX_UNREAD_PACKETS = 4 * PACKETS_PER_RECEIPT;
const FRAME_BACKLOG_SECONDS = 600;
export const SAMPLE_BACKLOG_SECONDS = 30;
/** Enough to warm up a new tracker when the settings change. */
const REPLAY_SECONDS = 1;
const FRAMES_PER_PACKET = 32;
/** A pitch that has moved by a fifth of a semitone is news. */
const NEWS_RATIO = 2 ** (20 / 1200);
const PACKET_SECONDS = (FRAMES_PER_PICTURE + 1) / FRAMES_PER_SECOND;

/**
 * Holds frames and samples until the page can take them. A page that stops reading gets no more messages, and catches
 * up from the rings when it wakes; what is older than they hold is dropped. One packet is reused, since posting
 * copies it, so only the constructor allocates.
 */
export class Outbox {
  readonly frames = new Ring<Float64Array>(new Float64Array(2 * FRAME_BACKLOG_SECONDS * FRAMES_PER_SECOND));
  readonly readings = new Ring<Float64Array>(new Float64Array(2 * FRAME_BACKLOG_SECONDS * FRAMES_PER_SECOND));
  readonly samples: Ring<Float32Array>;
  /** Filled only with samples. */
  readonly paper: Ring<Float32Array>;
  readonly outside: Ring<Float32Array>;
  readonly packet: Packet;
  /** The context's frame at which this stream began, moved on by any time that was skipped. */
  originFrame = 0;
  /** The last that was posted; its `f0` is 0 after an unvoiced frame. */
  private readonly news: News = { kind: 'news', frame: 0, f0: Number.NaN };
  private framesSent = 0;
  private samplesSent = 0;
  private unreadPackets = 0;

  constructor(
    private readonly port: { postMessage(message: Packet | News): void },
    private readonly sampleRate: number,
    readonly withSamples: boolean,
    /** Rendering outruns any page and may end before it reads, so full packets are posted without waiting. */
    private readonly isOffline = false,
  ) {
    const seconds = withSamples ? SAMPLE_BACKLOG_SECONDS : REPLAY_SECONDS;
    this.samples = new Ring(new Float32Array(Math.ceil(seconds * sampleRate)));
    const [heldFrames, packetFrames] = withSamples
      ? [FRAME_BACKLOG_SECONDS * FRAMES_PER_SECOND, FRAMES_PER_PACKET]
      : [1, 0];
    this.paper = new Ring(new Float32Array(PAPER_COLUMNS * heldFrames));
    this.outside = new Ring(new Float32Array(heldFrames));
    this.packet = {
      kind: 'packet',
      firstFrame: 0,
      frameCount: 0,
      frames: new Float64Array(2 * FRAMES_PER_PACKET),
      readings: new Float64Array(2 * FRAMES_PER_PACKET),
      paper: new Float32Array(PAPER_COLUMNS * packetFrames),
      outside: new Float32Array(packetFrames),
      firstSample: 0,
      sampleCount: 0,
      samples: new Float32Array(withSamples ? Math.ceil(PACKET_SECONDS * sampleRate) : 0),
      peak: 0,
      curves: null,
      curvesFrame: 0,
    };
  }

  get framesWritten(): number {
    return this.frames.written / 2;
  }

  /** How many frames the paper has answered. Without samples, none waits for that. */
  get paperWritten(): number {
    return this.withSamples ? this.paper.written / PAPER_COLUMNS : this.framesWritten;
  }

  /** For the page, a frame waits for the paper's answer to it, and for the rest of its picture. */
  private get framesReady(): number {
    if (!this.withSamples) return this.framesWritten;
    const answered = Math.min(this.framesWritten, this.paperWritten);
    return answered - ((this.originFrame + answered) % FRAMES_PER_PICTURE);
  }

  get isOpen(): boolean {
    return this.unreadPackets < MAX_UNREAD_PACKETS;
  }

  /** Where the samples so far end, on the context's clock. */
  get endSample(): number {
    return this.sampleOfFrame(this.originFrame) + this.samples.written;
  }

  /** The first sample of a frame's hop. */
  sampleOfFrame(frame: number): number {
    return Math.round((frame * this.sampleRate) / FRAMES_PER_SECOND);
  }

  notePeak(channel: Float32Array): void {
    let { peak } = this.packet;
    for (let n = 0; n < channel.length; n++) if (Math.abs(channel[n]) > peak) peak = Math.abs(channel[n]);
    this.packet.peak = peak;
  }

  /** They are those of the newest frame. */
  attachCurves(curves: Curve[]): void {
    this.packet.curvesFrame = this.originFrame + this.framesWritten - 1;
    // Posting a view would copy the whole of the kernels' memory behind it.
    this.packet.curves = curves.map((curve) => ({ ...curve, values: curve.values.slice() }));
  }

  /** Call it with the newest frame. Without samples, every frame is posted at once anyway. */
  tellNews(frame: { f0: number }): void {
    const { news } = this;
    if (frame.f0 < news.f0 * NEWS_RATIO && news.f0 < frame.f0 * NEWS_RATIO) return;
    news.f0 = frame.f0;
    news.frame = this.originFrame + this.framesWritten - 1;
    if (frame.f0 > 0 && this.withSamples && this.isOpen && !this.isOffline) this.port.postMessage(news);
  }

  takeReceipt(): void {
    this.unreadPackets -= PACKETS_PER_RECEIPT;
    this.send();
  }

  send(): void {
    if (this.isOffline) while (this.framesReady - this.framesSent >= FRAMES_PER_PACKET) this.post(this.framesReady);
    else while (this.isOpen && this.framesSent < this.framesReady) this.post(this.framesReady);
  }

  /** Posts all that is held, whether or not the page keeps up. */
  sendAll(): void {
    while (this.framesSent < this.framesWritten) this.post(this.framesWritten);
  }

  private post(endFrame: number): void {
    const { packet } = this;
    this.packFrames(this.withSamples ? Math.min(endFrame, this.packSamples()) : endFrame);
    this.port.postMessage(packet);
    this.unreadPackets++;
    packet.peak = 0;
    packet.curves = null;
  }

  /** Returns how many frames the samples sent so far cover, so that no frame overtakes its sound. */
  private packSamples(): number {
    const { packet, samples } = this;
    const start = Math.max(this.samplesSent, samples.oldest);
    packet.firstSample = this.sampleOfFrame(this.originFrame) + start;
    packet.sampleCount = Math.min(packet.samples.length, samples.written - start);
    samples.read(start, packet.sampleCount, packet.samples);
    this.samplesSent = start + packet.sampleCount;
    if (this.samplesSent === samples.written) return this.framesWritten;
    return Math.min(this.framesWritten, Math.ceil((this.samplesSent * FRAMES_PER_SECOND) / this.sampleRate));
  }

  private packFrames(end: number): void {
    const { packet, frames } = this;
    const start = Math.max(this.framesSent, frames.oldest / 2);
    packet.firstFrame = this.originFrame + start;
    packet.frameCount = Math.min(FRAMES_PER_PACKET, end - start);
    frames.read(2 * start, 2 * packet.frameCount, packet.frames);
    this.readings.read(2 * start, 2 * packet.frameCount, packet.readings);
    if (this.withSamples) {
      this.paper.read(PAPER_COLUMNS * start, PAPER_COLUMNS * packet.frameCount, packet.paper);
      this.outside.read(start, packet.frameCount, packet.outside);
    }
    this.framesSent = start + packet.frameCount;
  }
}
