// Opens files as takes, one after another. It carries on while another view is shown.
import { signal } from '@preact/signals';
import type { Tier } from '../../contour/measure.ts';
import { withTiers } from '../../contour/tier-edits.ts';
import { describeMisfit } from '../../formats/labels.ts';
import type { Page } from '../page.ts';
import { NO_EDITS } from '../storage/take-edits.ts';
import { inWorker, readFile } from './in-worker.ts';

export interface FileMessage {
  tone: 'warning' | 'error';
  text: string;
}

const isTextGrid = ({ name }: File) => /\.textgrid$/i.test(name);

const stemOf = ({ name }: File) =>
  name
    .replace(/\.\w+$/, '')
    .normalize()
    .toLowerCase();

export function createImporter({ analysis, library }: Page) {
  /** `share` is undefined until the file's header has been read. */
  const importing = signal<{ name: string; share: number | undefined; waiting: number } | undefined>(undefined);
  const fileMessages = signal<FileMessage[]>([]);

  const queue: { file: File; textGrid?: File; channel?: number; onOpened: (id: string) => void }[] = [];
  let work: AbortController | undefined;

  function report(tone: FileMessage['tone'], file: File, text: string): void {
    fileMessages.value = [...fileMessages.value, { tone, text: `${file.name}: ${text}` }];
  }

  /** None, and a message, if the file cannot be read. */
  const readTiers = (file: File, signal?: AbortSignal): Promise<Tier[]> =>
    inWorker((tasks) => tasks.readLabels(file), signal).catch(({ message }) => {
      if (!signal?.aborted) report('error', file, message);
      return [];
    });

  async function drain(): Promise<void> {
    for (let next = queue.shift(); next; next = queue.shift()) {
      const { file, textGrid, channel, onOpened } = next;
      work = new AbortController();
      const { signal } = work;
      const show = (share?: number) => {
        if (!signal.aborted) importing.value = { name: file.name, share, waiting: queue.length };
      };
      show();
      try {
        const { info, piece, warnings } = await readFile(analysis, file, { channel, signal, onProgress: show });
        for (const warning of warnings) report('warning', file, warning);
        const tiers = textGrid ? await readTiers(textGrid, signal) : [];
        signal.throwIfAborted();
        const misfit = textGrid && describeMisfit(tiers, info.durationSeconds);
        if (misfit) report('warning', textGrid, misfit);
        if (tiers.length > 0) {
          const edits = piece.edits ?? NO_EDITS;
          piece.edits = { ...edits, tiers: withTiers(edits.tiers, tiers) };
          info.editedAt = Date.now();
        }
        // Shown only once it is stored, or has failed to be, so that a reload cannot lose what was on the screen.
        await library.saveTake(info, [piece]);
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

  /**
   * A TextGrid labels the recording of the same name. The tiers of one that comes alone go to `onTiers`. `onOpened` is
   * told whether its take was the only one among the files.
   */
  function importFiles(
    files: readonly File[],
    channel: number | undefined,
    onOpened: (id: string, isAlone: boolean) => void,
    onTiers?: (tiers: Tier[]) => void,
  ): void {
    if (!work) fileMessages.value = [];
    const textGrids = files.filter(isTextGrid);
    if (onTiers && files.length === 1 && textGrids.length === 1) {
      void readTiers(files[0]).then((tiers) => tiers.length > 0 && onTiers(tiers));
      return;
    }
    const byStem = new Map(textGrids.map((file) => [stemOf(file), file]));
    const unused = new Set(textGrids);
    for (const file of files.filter((each) => !isTextGrid(each))) {
      const textGrid = byStem.get(stemOf(file));
      if (textGrid) unused.delete(textGrid);
      queue.push({ file, textGrid, channel, onOpened: (id) => onOpened(id, files.length - textGrids.length === 1) });
    }
    for (const file of unused)
      report(
        'error',
        file,
        'No recording of that name came with it. To label a take, open the take in Takes, and then this file by itself.',
      );
    if (!work) void drain();
  }

  function cancelImports(): void {
    queue.length = 0;
    work?.abort();
  }

  return { importing, fileMessages, importFiles, cancelImports };
}

export type Importer = ReturnType<typeof createImporter>;
