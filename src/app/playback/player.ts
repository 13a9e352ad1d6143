import { signal } from '@preact/signals';
import type { Interval } from '../../contour/contour.ts';
import { HARMONICS } from './contour-tone.ts';
import type { Loudspeaker, Output } from './output.ts';
import type { Sound } from './sounds.ts';

export interface PlayOptions extends Partial<Interval> {
  /** Where to begin, if not at `start`. */
  from?: number;
  loop?: boolean;
  /** Given the time in the sound that is being heard, for each picture of the screen. */
  onTime?: (seconds: number) => void;
}

/** A stretch of the sound, and the time on the context's clock at which it is played. */
interface Stretch {
  at: number;
  start: number;
  seconds: number;
  source: AudioBufferSourceNode;
}

const STRETCH_SECONDS = 0.5;
const AHEAD_SECONDS = 1.5;
const START_DELAY_SECONDS = 0.06;
const EDGE_FADE_SECONDS = 0.004;
/** Some browsers play nothing slower. */
const MIN_PLAYABLE_RATE = 8000;
const SYNTHESIS_RATE = 48_000;
const HELD = { gain: 0.25, fadeSeconds: 0.02 };

/** Plays one sound at a time, or holds pitches. It has an audio context only while it sounds. */
export class Player {
  readonly isPlaying = signal(false);
  readonly problem = signal<string | undefined>(undefined);
  private output: (Output & { sampleRate: number }) | undefined;
  /** A new array for each thing played, by which a run knows that it has been replaced. */
  private stretches: Stretch[] = [];
  private held: { oscillators: OscillatorNode[]; volume: GainNode } | undefined;

  constructor(private readonly loudspeaker: Loudspeaker) {}

  /**
   * Call it during a click or a key press. It reads a little ahead, so any length will do. Resolves to true at the
   * sound's end, and to false if it is stopped or replaced first, or fails, which sets `problem`.
   */
  async play(sound: Sound, options: PlayOptions = {}): Promise<boolean> {
    const ownRate = sound.sampleRate ?? SYNTHESIS_RATE;
    const sampleRate = Math.ceil(MIN_PLAYABLE_RATE / ownRate) * ownRate;
    let { stretches } = this;
    try {
      const context = this.begin(sampleRate);
      stretches = this.stretches;
      if (options.onTime) this.reportTime(stretches, options.onTime);
      await this.run(sound, options, context, sampleRate);
      if (stretches !== this.stretches) return false;
      this.stop();
      return true;
    } catch {
      if (stretches !== this.stretches && this.isPlaying.peek()) return false;
      this.stop();
      this.problem.value = 'The sound could not be played. Reload the page, then try again.';
      return false;
    }
  }

  /** Call it during a click. Sounds until `stop`; calling it again moves the pitches. */
  hold(...pitchesHz: number[]): void {
    if (this.held?.oscillators.length !== pitchesHz.length) {
      this.stop();
      const context = this.begin(SYNTHESIS_RATE);
      const periodicWave = new PeriodicWave(context, { imag: [0, ...HARMONICS] });
      const volume = new GainNode(context, { gain: 0 });
      volume.gain.setTargetAtTime(HELD.gain / Math.sqrt(pitchesHz.length), context.currentTime, HELD.fadeSeconds);
      volume.connect(context.destination);
      const oscillators = pitchesHz.map((frequency) => new OscillatorNode(context, { frequency, periodicWave }));
      for (const oscillator of oscillators) {
        oscillator.connect(volume);
        oscillator.start();
      }
      this.held = { oscillators, volume };
    }
    this.held.oscillators.forEach(({ frequency, context }, i) => {
      frequency.setTargetAtTime(pitchesHz[i], context.currentTime, HELD.fadeSeconds / 2);
    });
  }

  stop(): void {
    const { output, held } = this;
    this.silence();
    this.output = this.held = undefined;
    this.isPlaying.value = false;
    if (!output) return;
    // A held pitch that ended at once would click.
    held?.volume.gain.setTargetAtTime(0, output.context.currentTime, HELD.fadeSeconds);
    if (held) setTimeout(output.close, 6000 * HELD.fadeSeconds);
    else output.close();
  }

  /** The time in the sound that is leaving the loudspeaker now; undefined until the first of it does. */
  get heardSeconds(): number | undefined {
    const context = this.output?.context;
    if (!context) return undefined;
    const now = context.currentTime - (context.baseLatency || 0) - (context.outputLatency || 0);
    const stretch = this.stretches.findLast(({ at }) => at <= now);
    return stretch && stretch.start + Math.min(stretch.seconds, now - stretch.at);
  }

  private silence(): void {
    for (const { source } of this.stretches) source.stop();
    this.stretches = [];
  }

  /** The context is kept from one sound to the next, since opening one for each step of a slider would stutter. */
  private begin(sampleRate: number): AudioContext {
    if (this.held || (this.output && this.output.sampleRate !== sampleRate)) this.stop();
    this.silence();
    this.output ??= { ...this.loudspeaker.openOutput(sampleRate), sampleRate };
    this.problem.value = undefined;
    this.isPlaying.value = true;
    return this.output.context;
  }

  private async run(sound: Sound, options: PlayOptions, context: AudioContext, sampleRate: number): Promise<void> {
    const { stretches } = this;
    const { start = 0, end = sound.durationSeconds, from: origin = start } = options;
    const [first, last] = [Math.round(start * sampleRate), Math.round(end * sampleRate)];
    const fadeSamples = EDGE_FADE_SECONDS * sampleRate;
    let ended = Promise.resolve();
    let clock = 0;
    for (let from = Math.round(origin * sampleRate); from < last;) {
      const to = Math.min(last, from + Math.round(STRETCH_SECONDS * sampleRate));
      const samples = new Float32Array(to - from);
      await sound.addTo(samples, from, sampleRate);
      if (stretches !== this.stretches) return;
      for (let n = 0; n < samples.length; n++) {
        samples[n] *= Math.min(1, (from + n - first) / fadeSamples, (last - from - n) / fadeSamples);
      }
      const buffer = new AudioBuffer({ length: samples.length, sampleRate });
      buffer.copyToChannel(samples, 0);
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      if (clock <= context.currentTime * sampleRate) {
        clock = Math.ceil((context.currentTime + START_DELAY_SECONDS) * sampleRate);
      }
      source.start(clock / sampleRate);
      while (stretches[1]?.at < context.currentTime - AHEAD_SECONDS) stretches.shift();
      stretches.push({ at: clock / sampleRate, start: from / sampleRate, seconds: buffer.duration, source });
      clock += samples.length;
      const previous = ended;
      ended = new Promise((resolve) => {
        source.onended = () => resolve();
        // A context that is closed ends none of its sources.
        context.onstatechange = () => context.state === 'closed' && resolve();
      });
      // Timers are slowed in a hidden tab, and these events are not.
      if (clock / sampleRate - context.currentTime > AHEAD_SECONDS) await Promise.race([previous, ended]);
      from = to === last && options.loop ? first : to;
    }
    await ended;
  }

  private reportTime(stretches: Stretch[], onTime: (seconds: number) => void): void {
    if (stretches !== this.stretches) return;
    const seconds = this.heardSeconds;
    if (seconds !== undefined) onTime(seconds);
    requestAnimationFrame(() => this.reportTime(stretches, onTime));
  }
}
