// The analysis that the user has chosen, for live sound and for files alike.
import { computed } from '@preact/signals';
import type { PitchRange } from '../../methods/method.ts';
import { isValidSetting, type Settings } from '../../methods/settings.ts';
import type { MethodName } from '../../methods/table.ts';
import { DEFAULT_PRESET, FULL_RANGE, PRESET_NAMES, PRESETS, type PresetName } from '../../tracker/presets.ts';
import type { UserSettings } from '../ui/remembered.ts';
import { numberBetween, oneOf } from '../ui/remembered.ts';
import { CATALOGUE, DEFAULT_METHOD, METHOD_NAMES } from './method-catalogue.ts';

/** The least that the highest pitch may be, as a multiple of the lowest. */
export const NARROWEST_RATIO = 1.5;

function isRange(value: unknown): boolean {
  const { minHz = 0, maxHz = 0 } = (value ?? {}) as Partial<PitchRange>;
  return [minHz, maxHz].every(numberBetween(FULL_RANGE.minHz, FULL_RANGE.maxHz)) && maxHz >= NARROWEST_RATIO * minHz;
}

export function createAnalysisChoice(settings: UserSettings) {
  const method = settings.remembered('method', DEFAULT_METHOD, oneOf(METHOD_NAMES));
  const chosenPreset = settings.remembered<PresetName | null>('preset', null, oneOf(PRESET_NAMES));

  /** Until one is chosen, the default method has the full range. The others were made for voices, and start on theirs. */
  const preset = computed(
    () => chosenPreset.value ?? (method.value === DEFAULT_METHOD ? 'instrument' : DEFAULT_PRESET),
  );

  /** In place of the preset's range. */
  const ownRange = settings.remembered<PitchRange | null>('range', null, isRange);

  const pitchRange = computed((): PitchRange => ownRange.value ?? PRESETS[preset.value]);

  /** Only what was changed, for each method. */
  const methodSettings = settings.remembered<Partial<Record<MethodName, Settings>>>(
    'method-settings',
    {},
    (value) => typeof value === 'object' && value !== null,
  );

  const options = computed(() => {
    const specs = Object.entries(CATALOGUE[method.value].settings);
    const chosen = methodSettings.value[method.value];
    const valid = specs.filter(([name, spec]) => isValidSetting(spec, chosen?.[name]));
    const changed = Object.fromEntries(valid.map(([name]) => [name, chosen?.[name]])) as Settings;
    const range = ownRange.value && { minHz: ownRange.value.minHz, maxHz: ownRange.value.maxHz };
    return { method: method.value, preset: preset.value, settings: changed, ...range };
  });

  /** Replaces the changes to the present method's settings. */
  function setMethodSettings(changed: Settings): void {
    methodSettings.value = { ...methodSettings.value, [method.value]: changed };
  }

  return { method, chosenPreset, preset, ownRange, pitchRange, methodSettings, options, setMethodSettings };
}

export type AnalysisChoice = ReturnType<typeof createAnalysisChoice>;
