// How much room there is, and whether the browser may take it back. An insecure origin has no `navigator.storage`.
import { signal } from '@preact/signals';

export interface Space {
  usedBytes?: number;
  quotaBytes?: number;
  /** Whether the browser has promised not to clear the storage by itself. */
  isPersistent: boolean;
}

export function createDisk() {
  const space = signal<Space | undefined>(undefined);

  async function measureSpace(): Promise<Space> {
    const { storage } = navigator;
    const estimate = await storage?.estimate?.().catch(() => undefined);
    const isPersistent = (await storage?.persisted?.().catch(() => false)) ?? false;
    space.value = { usedBytes: estimate?.usage, quotaBytes: estimate?.quota, isPersistent };
    return space.value;
  }

  /** Firefox asks the user. The others decide by themselves, from how the site is used. */
  async function askToPersist(): Promise<boolean> {
    await navigator.storage?.persist?.().catch(() => {});
    return (await measureSpace()).isPersistent;
  }

  let hasAsked = false;

  function askToPersistOnce(): void {
    if (!hasAsked) void askToPersist();
    hasAsked = true;
  }

  return { space, measureSpace, askToPersist, askToPersistOnce };
}

export type Disk = ReturnType<typeof createDisk>;

/** "12 kB", "3.4 MB", "120 GB". */
export function formatBytes(bytes: number): string {
  const units = ['kB', 'MB', 'GB', 'TB'];
  let [amount, unit] = [bytes / 1000, 0];
  for (; amount >= 999.5 && unit < units.length - 1; unit++) amount /= 1000;
  return `${amount.toFixed(unit > 0 && amount < 9.95 ? 1 : 0)} ${units[unit]}`;
}
