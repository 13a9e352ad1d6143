import { type Signal, signal } from '@preact/signals';

const PREFIX = 'etapitch.';

/** True once a setting from a later release has been met. Such a setting is left as it is. */
export const metNewerSettings = signal(false);

/** `{ version, value }`, or undefined where storage is empty, damaged or forbidden. */
function read(key: string): { version?: unknown; value?: unknown } | undefined {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

function isNewer(key: string, version: number): boolean {
  const newer = Number(read(key)?.version) > version;
  if (newer) metNewerSettings.value = true;
  return newer;
}

/**
 * A signal that survives a reload. Make it once, at the top of a module. A stored value that fails `isValid` gives way
 * to `fallback`. Raise `version` when the value's meaning changes, and give `upgrade` to carry the older ones over.
 */
export function remembered<Value>(
  key: string,
  fallback: Value,
  isValid: (value: unknown) => boolean,
  { version = 1, upgrade = (value: unknown, _fromVersion: number) => value } = {},
): Signal<Value> {
  const setting = signal(fallback);
  const stored = read(key);
  if (typeof stored?.version === 'number' && !isNewer(key, version)) {
    const value = stored.version < version ? upgrade(stored.value, stored.version) : stored.value;
    if (isValid(value)) setting.value = value as Value;
  }
  // Only a change is written, so that someone who never chose gets each release's default.
  let saved = setting.peek();
  setting.subscribe((value) => {
    if (value === saved || isNewer(key, version)) return;
    saved = value;
    try {
      localStorage.setItem(PREFIX + key, JSON.stringify({ version, value }));
    } catch {
      // With storage full or forbidden, the setting still holds for this visit.
    }
  });
  return setting;
}

export const oneOf =
  (choices: readonly unknown[]) =>
  (value: unknown): boolean =>
    choices.includes(value);

export const numberBetween =
  (min: number, max: number) =>
  (value: unknown): boolean =>
    typeof value === 'number' && value >= min && value <= max;
