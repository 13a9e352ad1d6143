import { resolveSettings, type Settings } from '../methods/settings.ts';
import { DEFAULT_METHOD, METHOD_NAMES, METHODS, type MethodName } from '../methods/table.ts';
import { DEFAULT_PRESET, PRESET_NAMES, type PresetName } from './presets.ts';

export const MIN_SAMPLE_RATE = 1000;
export const MAX_SAMPLE_RATE = 384_000;

export interface PitchFrame {
  /** The instant that the estimate describes, in seconds from the first sample. */
  time: number;
  /** Hz; 0 when unvoiced. */
  f0: number;
  /** 0–1. */
  confidence: number;
}

/** How to analyse, whatever the source of the audio. Plain data, so it can be posted or stored. */
export interface AnalysisOptions {
  /** The default is `wacf-net`. */
  method?: MethodName;
  /** The pitch range. The default is `voice`. */
  preset?: PresetName;
  /** `false` gives every frame's best guess, voiced or not. */
  voicing?: boolean;
  /** The method's own settings, such as `{ k: 4 }`. */
  settings?: Settings;
}

export interface PitchTrackerOptions extends AnalysisOptions {
  /** The rate of the samples given to `push`, in Hz. */
  sampleRate: number;
  /** Called for every 10 ms of audio with the same object each time: copy what you keep. */
  onFrame: (frame: PitchFrame) => void;
  /** `false` runs plain TypeScript in place of the WebAssembly SIMD kernels. */
  simd?: boolean;
}

function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new RangeError(`Unknown ${what} "${value}". Choose from ${choices.join(', ')}.`);
}

/** Fills in the defaults. Throws a RangeError that lists what is valid. */
export function resolveAnalysisOptions(options: AnalysisOptions): Required<AnalysisOptions> {
  const { method = DEFAULT_METHOD, preset = DEFAULT_PRESET, voicing = true, settings = {} } = options;
  checkChoice('method', method, METHOD_NAMES);
  checkChoice('preset', preset, PRESET_NAMES);
  return { method, preset, voicing, settings: resolveSettings(method, METHODS[method].settings, settings) };
}

export function checkSampleRate(sampleRate: number): void {
  if (typeof sampleRate === 'number' && sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE) return;
  throw new RangeError(`The sample rate must be from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz, not ${sampleRate}.`);
}
