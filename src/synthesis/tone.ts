/** A steady pitch in Hz, or a pitch for each instant, with 0 for silence. */
export type Pitch = number | ((timeSeconds: number) => number);

export const pitchAt = (pitch: Pitch, timeSeconds: number): number =>
  typeof pitch === 'number' ? pitch : pitch(timeSeconds);

/** `extentCents` is the swing to each side. */
export function withVibrato(pitch: Pitch, rateHz: number, extentCents: number): (timeSeconds: number) => number {
  return (time) => pitchAt(pitch, time) * 2 ** ((extentCents / 1200) * Math.sin(2 * Math.PI * rateHz * time));
}

export interface ToneOptions {
  sampleRate: number;
  seconds: number;
  pitch: Pitch;
  /** The amplitudes of harmonics 1, 2, 3…; a sine by default. Those above half the sample rate are left out. */
  harmonics?: readonly number[];
  /** The sum of the harmonics' amplitudes, which the waveform never exceeds. The default is 0.5. */
  amplitude?: number;
}

/** A sum of harmonics whose F0 is exactly `pitch`. */
export function synthesiseTone(options: ToneOptions): Float32Array {
  const { sampleRate, seconds, pitch, harmonics = [1], amplitude = 0.5 } = options;
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  const gain = amplitude / harmonics.reduce((sum, level) => sum + Math.abs(level), 0);
  let phase = 0;
  for (let n = 0; n < samples.length; n++) {
    const hz = pitchAt(pitch, (n + 0.5) / sampleRate);
    const audible = hz > 0 ? Math.min(harmonics.length, Math.ceil(sampleRate / 2 / hz) - 1) : 0;
    let sum = 0;
    for (let h = 0; h < audible; h++) sum += harmonics[h] * Math.sin((h + 1) * phase);
    samples[n] = gain * sum;
    phase += (2 * Math.PI * hz) / sampleRate;
  }
  return samples;
}
