import { signal } from '@preact/signals';

/** Overtones let a phone's small speaker carry a low note. */
const HARMONICS = [0, 1, 0.5, 0.3, 0.15, 0.08];
const GAIN = 0.25;
const FADE_SECONDS = 0.02;

/** Sounds one held pitch or one glide at a time. It has an audio context only while it sounds. */
export class PitchPlayer {
  readonly playing = signal(false);
  private voice: { oscillator: OscillatorNode; gain: GainNode } | undefined;

  /** Call it during a click. Sounds until `stop`; calling it again moves the pitch. */
  hold(hz: number): void {
    const { frequency, context } = (this.voice ?? this.begin(hz)).oscillator;
    frequency.setTargetAtTime(hz, context.currentTime, FADE_SECONDS / 2);
  }

  glide(hz: readonly number[], seconds: number): void {
    this.stop();
    const { oscillator, gain } = this.begin(hz[0]);
    const now = oscillator.context.currentTime;
    oscillator.frequency.setValueCurveAtTime([...hz], now + FADE_SECONDS, seconds);
    fadeOut(oscillator, gain, now + seconds);
  }

  stop(): void {
    if (!this.voice) return;
    const { oscillator, gain } = this.voice;
    this.voice = undefined;
    this.playing.value = false;
    const context = oscillator.context as AudioContext;
    // A context that never began would never report the end of the fade.
    if (context.state === 'running') fadeOut(oscillator, gain, context.currentTime);
    else void context.close();
  }

  private begin(hz: number) {
    const context = new AudioContext();
    const periodicWave = new PeriodicWave(context, { imag: HARMONICS });
    const oscillator = new OscillatorNode(context, { frequency: hz, type: 'custom', periodicWave });
    const gain = new GainNode(context, { gain: 0 });
    gain.gain.setTargetAtTime(GAIN, context.currentTime, FADE_SECONDS);
    oscillator.connect(gain).connect(context.destination);
    oscillator.onended = () => {
      void context.close();
      if (this.voice?.oscillator !== oscillator) return;
      this.voice = undefined;
      this.playing.value = false;
    };
    oscillator.start();
    this.playing.value = true;
    this.voice = { oscillator, gain };
    return this.voice;
  }
}

function fadeOut(oscillator: OscillatorNode, { gain }: GainNode, atSeconds: number): void {
  gain.setTargetAtTime(0, atSeconds, FADE_SECONDS);
  oscillator.stop(atSeconds + 6 * FADE_SECONDS);
}
