// A method describes its settings, so that the page and the command line can offer and check them.

export type SettingValue = number | string | boolean;
export type Settings = Readonly<Record<string, SettingValue>>;

export type SettingSpec = { readonly label: string } & (
  | { readonly kind: 'number'; readonly default: number; readonly min: number; readonly max: number }
  | { readonly kind: 'choice'; readonly default: string; readonly choices: readonly string[] }
  | { readonly kind: 'switch'; readonly default: boolean }
);

/** The valid values, as they read after "must be". */
export function describeValues(spec: SettingSpec): string {
  if (spec.kind === 'number') return `a number from ${spec.min} to ${spec.max}`;
  return spec.kind === 'choice' ? `one of ${spec.choices.join(', ')}` : 'true or false';
}

export function isValidSetting(spec: SettingSpec, value: unknown): value is SettingValue {
  if (spec.kind === 'number') return typeof value === 'number' && value >= spec.min && value <= spec.max;
  return spec.kind === 'choice' ? spec.choices.includes(value as string) : typeof value === 'boolean';
}

/** Fills in the defaults. Throws a RangeError that lists what is valid. */
export function resolveSettings(
  methodName: string,
  specs: Readonly<Record<string, SettingSpec>>,
  given: Readonly<Record<string, unknown>>,
): Settings {
  const settings = Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, spec.default]));
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(specs, name)) {
      const names = Object.keys(specs);
      const valid = names.length > 0 ? `Its settings are ${names.join(', ')}.` : 'It takes none.';
      throw new RangeError(`The method ${methodName} has no setting "${name}". ${valid}`);
    }
    if (!isValidSetting(specs[name], value)) {
      throw new RangeError(`The setting ${name} must be ${describeValues(specs[name])}, not ${String(value)}.`);
    }
    settings[name] = value;
  }
  return settings;
}
