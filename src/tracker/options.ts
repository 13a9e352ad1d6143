import type { Method } from '../methods/method.ts';
import { type Detect, OWN_METHOD_NAME, ownMethod } from '../methods/own.ts';
import { resolveSettings, type Settings } from '../methods/settings.ts';
import { DEFAULT_METHOD, METHOD_NAMES, METHODS, type MethodName } from '../methods/table.ts';
import type { PitchFrame, TrackedFrame } from './frame.ts';
import { describeValue } from './mistakes.ts';
import type { NoteListeners } from './note-follower.ts';
import { DEFAULT_PRESET, FULL_RANGE, PRESET_NAMES, type PresetName, rangeOf } from './presets.ts';

export const MIN_SAMPLE_RATE = 1000;
export const MAX_SAMPLE_RATE = 384_000;

export type { PitchFrame };

/** How to analyse, whatever the source of the audio. Plain data, so it can be posted or stored. */
export interface AnalysisOptions {
  /** The default is `wacf-net`. */
  method?: MethodName;
  /** The pitch range. The default is `voice`. */
  preset?: PresetName;
  /** In place of the preset's lowest and highest pitch: from 27.5 to 4200 Hz. */
  minHz?: number;
  maxHz?: number;
  /** `false` gives every frame's best guess, voiced or not. */
  voicing?: boolean;
  /** The method's own settings, such as `{ k: 4 }`. */
  settings?: Settings;
}

/** The same, where the analysis runs on the caller's own thread. */
export interface TrackingOptions extends Omit<AnalysisOptions, 'method'> {
  /** A method's name, or a detector of your own. The default is `wacf-net`. */
  method?: MethodName | Detect;
}

/** With the defaults filled in. `minHz` and `maxHz` are there only if they were given. */
export type ResolvedOptions = TrackingOptions & Required<Omit<TrackingOptions, 'minHz' | 'maxHz'>>;

export interface PitchTrackerOptions<Frame = TrackedFrame> extends TrackingOptions, NoteListeners {
  /** The rate of the samples given to `push`, in Hz. */
  sampleRate: number;
  /** Called for every 10 ms of audio with the same object each time: copy what you keep. */
  onFrame?: (frame: Frame) => void;
  /** `false` runs plain TypeScript in place of the WebAssembly SIMD kernels. */
  simd?: boolean;
}

function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new RangeError(`Unknown ${what} "${value}". Choose from ${choices.join(', ')}.`);
}

function checkRange(options: TrackingOptions): void {
  const { minHz, maxHz } = rangeOf(options);
  for (const [end, hz] of [
    ['lowest pitch (minHz)', minHz],
    ['highest pitch (maxHz)', maxHz],
  ] as const) {
    if (typeof hz === 'number' && hz >= FULL_RANGE.minHz && hz <= FULL_RANGE.maxHz) continue;
    const given = typeof hz === 'string' ? `"${hz}"` : hz;
    throw new RangeError(
      `The ${end} must be a number from ${FULL_RANGE.minHz} to ${FULL_RANGE.maxHz} Hz, not ${given}.`,
    );
  }
  if (minHz >= maxHz)
    throw new RangeError(
      `The lowest pitch, ${minHz} Hz, must be under the highest, ${maxHz} Hz. Change one of them, or the preset.`,
    );
}

export const methodOf = (method: MethodName | Detect): Method =>
  typeof method === 'function' ? ownMethod(method) : METHODS[method];

/** Fills in the defaults. Throws a RangeError that lists what is valid. */
export function resolveAnalysisOptions(options: TrackingOptions): ResolvedOptions {
  const { method = DEFAULT_METHOD, preset = DEFAULT_PRESET, minHz, maxHz, voicing = true, settings = {} } = options;
  if (typeof method !== 'function') checkChoice('method', method, METHOD_NAMES);
  checkChoice('preset', preset, PRESET_NAMES);
  checkRange(options);
  const ends = { ...(minHz !== undefined && { minHz }), ...(maxHz !== undefined && { maxHz }) };
  const name = typeof method === 'function' ? `"${OWN_METHOD_NAME}"` : method;
  return { method, preset, ...ends, voicing, settings: resolveSettings(name, methodOf(method).settings, settings) };
}

export function checkSampleRate(sampleRate: number): void {
  if (typeof sampleRate === 'number' && sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE) return;
  const range = `from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz`;
  if (typeof sampleRate !== 'number')
    throw new RangeError(`sampleRate must be a number ${range}, not ${describeValue(sampleRate)}.`);
  throw new RangeError(`The sample rate must be ${range}, not ${sampleRate}. Check sampleRate.`);
}
