import { type Signal, signal } from '@preact/signals';

const PREFIX = 'etapitch.';

/** It names hardware of this machine. */
const NOT_BACKED_UP = 'device';

/** `{ version, value }`, or undefined where storage is empty, damaged or forbidden. */
function read(key: string): { version?: unknown; value?: unknown } | undefined {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function createUserSettings() {
  /** True once a setting from a later release has been met. Such a setting is left as it is. */
  const metNewerSettings = signal(false);

  /** Becomes true the first time that a setting cannot be stored. */
  const hasUnsavedSettings = signal(false);
  const unsaved = new Map<string, unknown>();
  const loaders = new Map<string, () => void>();
  let hasFailedBefore = false;

  /** With storage full or forbidden, the setting still holds for this visit. */
  function store(key: string, entry: unknown): void {
    try {
      localStorage.setItem(PREFIX + key, JSON.stringify(entry));
      unsaved.delete(key);
    } catch {
      unsaved.set(key, entry);
      if (!hasFailedBefore) hasUnsavedSettings.value = true;
      hasFailedBefore = true;
    }
  }

  function isNewer(key: string, version: number): boolean {
    const newer = Number(read(key)?.version) > version;
    if (newer) metNewerSettings.value = true;
    return newer;
  }

  /**
   * A signal that survives a reload. Make it once for a page. A stored value that fails `isValid` gives way to
   * `fallback`. Raise `version` when the value's meaning changes, and give `upgrade` to carry the older ones over.
   */
  function remembered<Value>(
    key: string,
    fallback: Value,
    isValid: (value: unknown) => boolean,
    { version = 1, upgrade = (value: unknown, _fromVersion: number) => value } = {},
  ): Signal<Value> {
    const setting = signal(fallback);
    // Only a change is written, so that someone who never chose gets each release's default.
    let saved = fallback;
    const load = () => {
      const stored = read(key);
      if (typeof stored?.version !== 'number' || isNewer(key, version)) return;
      const value = stored.version < version ? upgrade(stored.value, stored.version) : stored.value;
      if (isValid(value)) setting.value = saved = value as Value;
    };
    load();
    loaders.set(key, load);
    setting.subscribe((value) => {
      if (value === saved || isNewer(key, version)) return;
      saved = value;
      store(key, { version, value });
    });
    return setting;
  }

  /** Every setting that the user has chosen, for a backup. */
  function storedSettings(): Record<string, unknown> {
    let keys: string[] = [];
    try {
      keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    } catch {
      // Where storage is forbidden, all that was chosen is in `unsaved`.
    }
    const entries = keys.map((key) => key.slice(PREFIX.length)).map((key): [string, unknown] => [key, read(key)]);
    return Object.fromEntries([...entries, ...unsaved].filter(([key]) => key !== NOT_BACKED_UP));
  }

  /** Takes from a backup the settings that have not been chosen here, and returns how many. */
  function adoptSettings(entries: Record<string, unknown>): number {
    const keys = Object.keys(entries).filter((key) => !read(key) && !unsaved.has(key));
    for (const key of keys) {
      store(key, entries[key]);
      loaders.get(key)?.();
    }
    return keys.length;
  }

  return { metNewerSettings, hasUnsavedSettings, remembered, storedSettings, adoptSettings };
}

export type UserSettings = ReturnType<typeof createUserSettings>;

export const oneOf =
  (choices: readonly unknown[]) =>
  (value: unknown): boolean =>
    choices.includes(value);

export const numberBetween =
  (min: number, max: number) =>
  (value: unknown): boolean =>
    typeof value === 'number' && value >= min && value <= max;

export const wholeBetween =
  (min: number, max: number) =>
  (value: unknown): boolean =>
    Number.isInteger(value) && numberBetween(min, max)(value);
