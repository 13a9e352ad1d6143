import type { PitchRange } from '../methods/method.ts';

export const PRESETS = {
  speech: { minHz: 50, maxHz: 400 },
  voice: { minHz: 50, maxHz: 1100 },
  instrument: { minHz: 27.5, maxHz: 4200 },
} as const satisfies Record<string, PitchRange>;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export const DEFAULT_PRESET: PresetName = 'voice';

export const FULL_RANGE: PitchRange = PRESETS.instrument;

/** The preset's range, with either end replaced where one is given. */
export function rangeOf({
  preset = DEFAULT_PRESET,
  minHz,
  maxHz,
}: { preset?: PresetName } & Partial<PitchRange>): PitchRange {
  return { minHz: minHz ?? PRESETS[preset].minHz, maxHz: maxHz ?? PRESETS[preset].maxHz };
}
