// Opens files as takes, one after another. It carries on while another view is shown.
import { signal } from '@preact/signals';
import { saveTake } from '../storage/library.ts';
import { readFile } from './in-worker.ts';

export interface FileMessage {
  tone: 'warning' | 'error';
  text: string;
}

/** `share` is undefined until the file's header has been read. */
export const importing = signal<{ name: string; share: number | undefined; waiting: number } | undefined>(undefined);

export const fileMessages = signal<FileMessage[]>([]);

const queue: { file: File; channel?: number; onOpened: (id: string) => void }[] = [];
let work: AbortController | undefined;

function report(tone: FileMessage['tone'], file: File, text: string): void {
  fileMessages.value = [...fileMessages.value, { tone, text: `${file.name}: ${text}` }];
}

async function drain(): Promise<void> {
  for (let next = queue.shift(); next; next = queue.shift()) {
    const { file, channel, onOpened } = next;
    work = new AbortController();
    const { signal } = work;
    const show = (share?: number) => {
      if (!signal.aborted) importing.value = { name: file.name, share, waiting: queue.length };
    };
    show();
    try {
      const { info, piece, warnings } = await readFile(file, { channel, signal, onProgress: show });
      for (const warning of warnings) report('warning', file, warning);
      void saveTake(info, [piece]);
      onOpened(info.id);
    } catch (error) {
      const { name, message } = error as Error;
      const isUnreadable = name === 'NotFoundError' || name === 'NotReadableError';
      if (!signal.aborted)
        report(
          'error',
          file,
          isUnreadable ? 'It could not be read. If it is a folder, open the files in it.' : message,
        );
    }
    // Progress comes by another channel than the result, and may come after it.
    work.abort();
  }
  work = undefined;
  importing.value = undefined;
}

export function importFiles(files: readonly File[], channel: number | undefined, onOpened: (id: string) => void): void {
  for (const file of files) queue.push({ file, channel, onOpened });
  if (work) return;
  fileMessages.value = [];
  void drain();
}

export function cancelImports(): void {
  queue.length = 0;
  work?.abort();
}
