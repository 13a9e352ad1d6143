// Runs one backup or restore at a time, and says how it went. The zip code is loaded only now.
import { signal } from '@preact/signals';
import { download } from '../ui/download.ts';
import type { BackupOptions } from './back-up.ts';
import type { Store } from './store.ts';
import { fileNameFor, isReadable, type TakeInfo } from './take.ts';

/** A larger backup goes straight to a file, where the browser allows that. */
const DOWNLOAD_BYTES = 500e6;

interface Outcome {
  tone: 'info' | 'warning' | 'error';
  text: string;
  /** A sentence for each thing that was damaged. */
  details?: string[];
}

type SavePicker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;

/** "2 takes, 1 language". */
const listCounts = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => `${count} ${(count === 1 ? kind.replace(/s$/, '') : kind).replaceAll('-', ' ')}`)
    .join(', ');

export function createBackups(store: Store) {
  const { library } = store;

  const task = signal<{ doing: string; share?: number; cancel(): void } | undefined>(undefined);
  const outcome = signal<Outcome | undefined>(undefined);

  async function run(doing: string, failure: string, work: (options: BackupOptions) => Promise<Outcome>) {
    if (task.value) return;
    const lifetime = new AbortController();
    const show = (share?: number) => (task.value = { doing, share, cancel: () => lifetime.abort() });
    outcome.value = undefined;
    show();
    try {
      outcome.value = await work({ signal: lifetime.signal, onProgress: show });
    } catch (error) {
      const { name, message } = error as Error;
      if (name !== 'AbortError') outcome.value = { tone: 'error', text: `${failure} ${message}` };
    }
    task.value = undefined;
  }

  const backUpAs = (suggestedName: string, onlyTakeId?: string): Promise<void> =>
    run('Backing up', 'No backup was made.', async (progress) => {
      const options = { ...progress, onlyTakeId };
      const included = library.takes.value.filter(({ id }) => id === (onlyTakeId ?? id));
      const bytes = included.reduce((sum, take) => sum + 2 * take.sampleRate * take.durationSeconds, 0);
      const { showSaveFilePicker } = globalThis as { showSaveFilePicker?: SavePicker };
      const file = bytes > DOWNLOAD_BYTES ? await showSaveFilePicker?.({ suggestedName }) : undefined;
      const [{ backUp }, { blobSink }] = await Promise.all([import('./back-up.ts'), import('../../formats/zip.ts')]);
      const sink = blobSink();
      const { counts, missing } = await backUp(store, (await file?.createWritable()) ?? sink.writable, options);
      const zip = sink.blob('application/zip');
      if (!(await isReadable(zip)))
        throw new Error('This browser has no room for it. Download the longest takes one by one.');
      if (!file) download(zip, suggestedName);
      const text = `Backed up ${listCounts(counts) || 'your settings'}.`;
      if (missing.length === 0) return { tone: 'info', text };
      return { tone: 'warning', text: `${text} Left out, because it could not be read: ${missing.join(', ')}.` };
    });

  /** Call it during a click. */
  function backUpEverything(): Promise<void> {
    const now = new Date();
    const day = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
    return backUpAs(`etapitch-backup-${day}.zip`);
  }

  /** Its sound, contour, corrections and labels, in a zip that can be restored. Call it during a click. */
  const backUpTake = ({ id, name }: TakeInfo): Promise<void> => backUpAs(fileNameFor(name, 'zip'), id);

  const restoreFrom = (file: File): Promise<void> =>
    run('Restoring', `Nothing was restored from ${file.name}.`, async (options) => {
      const { counts, presentCount, damage } = await (await import('./restore.ts')).restore(store, file, options);
      const added = listCounts(counts);
      const present = presentCount > 0 ? ` ${presentCount} ${presentCount === 1 ? 'was' : 'were'} here already.` : '';
      if (!damage)
        return {
          tone: 'info',
          text: added ? `Restored ${added}.${present}` : 'Everything in this backup is here already.',
        };
      const text = `Restored ${added || 'nothing new'}.${present} The rest is damaged, so try another copy of the backup.`;
      return { tone: 'warning', text, details: damage };
    });

  return { task, outcome, backUpEverything, backUpTake, restoreFrom };
}

export type Backups = ReturnType<typeof createBackups>;
