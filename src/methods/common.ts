// Settings and small parts that several methods share.
import { Fft } from '../dsp/fft.ts';
import { INTERPOLATIONS, type Interpolation, PAPER_KEYS_ALPHA, PeakLocator } from '../dsp/interpolation.ts';
import type { Workspace } from '../dsp/kernels/workspace.ts';
import { WINDOW_NAMES, type WindowName } from '../dsp/windows.ts';
import type { Curve } from './curve.ts';
import type { SettingSpec, Settings } from './settings.ts';

export const switchSetting = (label: string, on: boolean): SettingSpec => ({ kind: 'switch', label, default: on });

export const numberSetting = (label: string, value: number, min: number, max: number): SettingSpec => ({
  kind: 'number',
  label,
  default: value,
  min,
  max,
});

export const windowSetting = (name: WindowName): SettingSpec => ({
  kind: 'choice',
  label: 'Window',
  default: name,
  choices: WINDOW_NAMES,
});

/** A frame is voiced when its confidence reaches this. */
export const thresholdSetting = (value: number): SettingSpec => numberSetting('Voicing threshold', value, 0, 1);

export const interpolationSettings = (interpolation: Interpolation): Record<string, SettingSpec> => ({
  interpolation: { kind: 'choice', label: 'Peak interpolation', default: interpolation, choices: INTERPOLATIONS },
  alpha: numberSetting('Keys α', PAPER_KEYS_ALPHA, -1, 0),
});

export const peakLocatorFor = (settings: Settings): PeakLocator =>
  new PeakLocator(settings.interpolation as Interpolation, settings.alpha as number);

/** −200 dBFS: what is left of a filter's ringing in digital silence. */
export const SILENT_POWER = 1e-20;

export function isSilent(samples: Float32Array): boolean {
  let energy = 0;
  for (let n = 0; n < samples.length; n++) energy += samples[n] * samples[n];
  return energy <= SILENT_POWER * samples.length;
}

export const fftOfAtLeast = (size: number, workspace: Workspace): Fft =>
  new Fft(2 ** Math.ceil(Math.log2(size)), workspace);

/** Transforms a real frame, padded with zeros. Does not allocate. */
export function transformFrame(fft: Fft, frame: Float32Array): void {
  fft.real.set(frame);
  fft.real.fill(0, frame.length);
  fft.imag.fill(0);
  fft.transform();
}

/** A waveform that is centred on the instant that the frame describes. */
export function timeCurve(id: string, label: string, values: Float32Array, rateHz: number): Curve {
  return { id, label, axis: 'time', start: -values.length / 2 / rateHz, step: 1 / rateHz, values };
}

/** `peakLag` is in samples, and NaN when there is no peak. */
export function lagCurve(id: string, label: string, values: Float32Array, rateHz: number, peakLag: number): Curve {
  const peak = peakLag > 0 ? peakLag / rateHz : undefined;
  return { id, label, axis: 'lag', start: 0, step: 1 / rateHz, values, peak };
}
