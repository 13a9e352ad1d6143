export const centsBetween = (hz: number, referenceHz: number): number => 1200 * Math.log2(hz / referenceHz);

export const A4_HZ = { standard: 440, min: 380, max: 480 };

export function checkA4(hz: number): number {
  if (typeof hz === 'number' && hz >= A4_HZ.min && hz <= A4_HZ.max) return hz;
  throw new RangeError(`a4Hz must be a number from ${A4_HZ.min} to ${A4_HZ.max}, not ${hz}.`);
}

export const hzToMidi = (hz: number, a4Hz = A4_HZ.standard): number => 69 + 12 * Math.log2(hz / a4Hz);

export const midiToHz = (midi: number, a4Hz = A4_HZ.standard): number => a4Hz * 2 ** ((midi - 69) / 12);

export const decibelsToGain = (decibels: number): number => 10 ** (decibels / 20);

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function rootMeanSquare(samples: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += samples[i] * samples[i];
  return samples.length > 0 ? Math.sqrt(sum / samples.length) : 0;
}
