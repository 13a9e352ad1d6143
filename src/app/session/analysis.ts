// The analysis that the user has chosen, for live sound and for files alike.
import { computed } from '@preact/signals';
import { isValidSetting, type Settings } from '../../methods/settings.ts';
import { DEFAULT_METHOD, METHOD_NAMES, METHODS, type MethodName } from '../../methods/table.ts';
import { DEFAULT_PRESET, PRESET_NAMES } from '../../tracker/presets.ts';
import { oneOf, remembered } from '../ui/remembered.ts';

export const method = remembered('method', DEFAULT_METHOD, oneOf(METHOD_NAMES));

export const preset = remembered('preset', DEFAULT_PRESET, oneOf(PRESET_NAMES));

/** Only what was changed, for each method. */
export const methodSettings = remembered<Partial<Record<MethodName, Settings>>>(
  'method-settings',
  {},
  (value) => typeof value === 'object' && value !== null,
);

export const analysisOptions = computed(() => {
  const specs = Object.entries(METHODS[method.value].settings);
  const chosen = methodSettings.value[method.value];
  const valid = specs.filter(([name, spec]) => isValidSetting(spec, chosen?.[name]));
  const settings = Object.fromEntries(valid.map(([name]) => [name, chosen?.[name]])) as Settings;
  return { method: method.value, preset: preset.value, settings };
});
