import { signal } from '@preact/signals';
import type { Timeline } from '../plot/timeline.ts';
import { readSamples, type Take } from '../storage/take.ts';
import { ContourTone } from './contour-tone.ts';

export type Voice = 'sound' | 'tone' | 'both';

/** A stretch of the take, and the time on the context's clock at which it is played. */
interface Stretch {
  at: number;
  start: number;
  seconds: number;
}

const STRETCH_SECONDS = 0.5;
const AHEAD_SECONDS = 1.5;
const START_DELAY_SECONDS = 0.06;
const EDGE_FADE_SECONDS = 0.004;
/** Some browsers play nothing slower. */
const MIN_PLAYABLE_RATE = 8000;
const TONE_RATE = 48_000;

/** A context at the take's own rate joins the stretches without a seam. */
function createContext(sampleRate: number): AudioContext {
  try {
    return new AudioContext({ sampleRate });
  } catch {
    return new AudioContext();
  }
}

/** Plays a take's selection, or the take from the cursor on. It reads a little ahead, so any length will do. */
export class Player {
  readonly isPlaying = signal(false);
  readonly loops = signal(false);
  readonly voice;
  readonly problem = signal<string | undefined>(undefined);
  private context: AudioContext | undefined;

  constructor(
    private readonly take: Take,
    private readonly timeline: Timeline,
  ) {
    this.voice = signal<Voice>(take.sampleRate > 0 ? 'sound' : 'tone');
  }

  /** Call it during a click or a key press. */
  play(): void {
    this.pause();
    const repeats = Math.ceil(MIN_PLAYABLE_RATE / (this.take.sampleRate || TONE_RATE));
    const sampleRate = repeats * (this.take.sampleRate || TONE_RATE);
    const context = createContext(sampleRate);
    this.context = context;
    this.isPlaying.value = true;
    this.problem.value = undefined;
    this.run(context, sampleRate, repeats).catch(() => {
      if (context !== this.context) return;
      this.pause();
      this.problem.value = 'This take could not be played. Reload the page, or export it as WAV.';
    });
  }

  pause(): void {
    this.context?.close().catch(() => {});
    this.context = undefined;
    this.isPlaying.value = false;
  }

  toggle(): void {
    if (this.isPlaying.value) this.pause();
    else this.play();
  }

  /** Makes a change that playback must follow at once. */
  adjust(change: () => void): void {
    change();
    if (this.isPlaying.value) this.play();
  }

  /** Samples `from` up to `to`, where a take of too low a rate has each of its samples `repeats` times. */
  private async read(from: number, to: number, repeats: number): Promise<Float32Array<ArrayBuffer>> {
    if (this.voice.value === 'tone') return new Float32Array(to - from);
    const first = Math.floor(from / repeats);
    const samples = await readSamples(this.take.audio, first, Math.ceil(to / repeats));
    if (repeats === 1) return samples;
    return Float32Array.from({ length: to - from }, (_, n) => samples[Math.floor((from + n) / repeats) - first]);
  }

  private async run(context: AudioContext, sampleRate: number, repeats: number): Promise<void> {
    const { start, end } = this.timeline.scope;
    const cursor = this.timeline.cursor.value;
    const origin = cursor > start && cursor < end - START_DELAY_SECONDS ? cursor : start;
    const [first, last] = [Math.round(start * sampleRate), Math.round(end * sampleRate)];
    const tone = new ContourTone(this.take.frames, sampleRate);
    const stretches: Stretch[] = [];
    const fadeSamples = EDGE_FADE_SECONDS * sampleRate;
    let ended = Promise.resolve();
    let clock = 0;
    this.timeline.reveal(origin);
    this.moveCursor(context, stretches);

    for (let from = Math.round(origin * sampleRate); from < last; ) {
      const to = Math.min(last, from + Math.round(STRETCH_SECONDS * sampleRate));
      const samples = await this.read(from, to, repeats);
      if (context !== this.context) return;
      if (this.voice.value !== 'sound') tone.addTo(samples, from);
      for (let n = 0; n < samples.length; n++) {
        samples[n] *= Math.min(1, (from + n - first) / fadeSamples, (last - from - n) / fadeSamples);
      }
      const buffer = new AudioBuffer({ length: samples.length, sampleRate });
      buffer.copyToChannel(samples, 0);
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      if (clock <= context.currentTime * sampleRate)
        clock = Math.ceil((context.currentTime + START_DELAY_SECONDS) * sampleRate);
      source.start(clock / sampleRate);
      stretches.push({ at: clock / sampleRate, start: from / sampleRate, seconds: buffer.duration });
      clock += samples.length;
      const previous = ended;
      ended = new Promise((resolve) => (source.onended = () => resolve()));
      // Timers are slowed in a hidden tab, and these events are not.
      if (clock / sampleRate - context.currentTime > AHEAD_SECONDS) await previous;
      from = to === last && this.loops.value ? first : to;
    }
    await ended;
    if (context !== this.context) return;
    this.pause();
    this.timeline.cursor.value = origin;
  }

  private moveCursor(context: AudioContext, stretches: Stretch[]): void {
    if (context !== this.context) return;
    const now = context.currentTime - (context.outputLatency || 0);
    while (stretches[1]?.at <= now) stretches.shift();
    if (stretches[0]?.at <= now) {
      const { timeline } = this;
      const { at, start, seconds } = stretches[0];
      const shown = timeline.shown.value;
      // Someone who has panned away from the cursor is left there.
      const isWatched = timeline.cursor.value >= shown.start && timeline.cursor.value <= shown.end;
      timeline.cursor.value = start + Math.min(seconds, now - at);
      if (isWatched) timeline.reveal(timeline.cursor.value);
    }
    requestAnimationFrame(() => this.moveCursor(context, stretches));
  }
}
