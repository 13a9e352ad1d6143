// The files of a backup's zip, as far as they can be read.
import { NewerVersionError } from '../../formats/versioned-json.ts';
import { blobSink, type FileEntry, zipReader } from '../../formats/zip.ts';
import { type BackupIndex, INDEX_FILE, readIndex, TAKES_FOLDER } from './backup-format.ts';
import { salvageZip } from './salvage-zip.ts';
import { formatBytes } from './space.ts';
import { isReadable } from './take.ts';

const MAX_FILES = 20_000;
/** The contour of a two-hour take comes to about 45 MB. */
const MAX_JSON_BYTES = 100e6;
/** Two hours at 96 kHz come to 1.38 GB. */
const MAX_SOUND_BYTES = 1.4e9;
/** The contours of over 150 hours. */
const MAX_ALL_JSON_BYTES = 4e9;

/** Concerns one file, and the others may be sound. The message is a sentence that names it. */
export class DamagedFile extends Error {}

type Progress = (done: number, total: number) => void;

async function entriesOf(zip: Blob): Promise<FileEntry[]> {
  const files: FileEntry[] = [];
  for await (const entry of zipReader(zip).getEntriesGenerator()) {
    if (!entry.directory && files.push(entry) > MAX_FILES) break;
  }
  return files;
}

async function listFiles(zip: Blob, signal?: AbortSignal): Promise<{ files: FileEntry[]; isCut: boolean }> {
  const listed = await entriesOf(zip).catch(() => undefined);
  const files = listed ?? [];
  if (!listed) {
    for await (const one of salvageZip(zip, 4 * MAX_FILES, signal))
      files.push(...(await entriesOf(one).catch(() => [])));
    if (files.length === 0)
      throw new Error('This is not a zip file, or not all of one. Choose a file that “Back up everything” wrote.');
  }
  if (files.length > MAX_FILES) throw new Error(`It is too large: a backup may hold ${MAX_FILES} files at most.`);
  const jsonBytes = files.reduce((sum, file) => sum + (file.filename.endsWith('.json') ? file.uncompressedSize : 0), 0);
  if (jsonBytes > MAX_ALL_JSON_BYTES)
    throw new Error(`It is too large: its JSON may unpack to ${formatBytes(MAX_ALL_JSON_BYTES)} at most.`);
  return { files, isCut: !listed };
}

/** For a backup whose index is lost. The settings are lost with it. */
function indexFrom(paths: readonly string[]): BackupIndex {
  const jsons = paths.filter((path) => path.endsWith('.json') && path !== INDEX_FILE);
  return {
    takes: jsons.filter((path) => path.startsWith(TAKES_FOLDER)).map((path) => path.slice(0, -'.json'.length)),
    collections: jsons.filter((path) => !path.includes('/')),
    settings: {},
  };
}

export class Archive {
  /** A sentence for each thing that could not be read. */
  readonly damage: string[] = [];
  private readonly byPath: Map<string, FileEntry>;
  private readonly byPlainPath: Map<string, FileEntry>;

  /** The files lie in a folder if the backup was unpacked and zipped again. */
  private constructor(
    files: readonly FileEntry[],
    private readonly signal?: AbortSignal,
  ) {
    const index = files.find(({ filename }) => filename.split('/').at(-1) === INDEX_FILE);
    const folder = index?.filename.slice(0, -INDEX_FILE.length) ?? '';
    const inFolder = files.filter(({ filename }) => filename.startsWith(folder));
    this.byPath = new Map(inFolder.map((entry) => [entry.filename.slice(folder.length), entry]));
    this.byPlainPath = new Map([...this.byPath].map(([path, entry]) => [path.normalize(), entry]));
  }

  /** Rejects with a message for the user if this is no backup, or one of a later release. */
  static async open(zip: Blob, signal?: AbortSignal): Promise<{ archive: Archive; index: BackupIndex }> {
    const { files, isCut } = await listFiles(zip, signal);
    const archive = new Archive(files, signal);
    const found = indexFrom([...archive.byPath.keys()]);
    if (!archive.byPath.has(INDEX_FILE) && found.takes.length + found.collections.length === 0)
      throw new Error('This zip is not an etapitch backup. Choose a file that “Back up everything” wrote.');
    const index = await archive.parse(INDEX_FILE, readIndex).catch((error) => {
      if (!(error instanceof DamagedFile) || error.cause instanceof NewerVersionError) throw error;
      archive.damage.push(
        isCut
          ? 'The zip is cut off or damaged: the settings are lost, and whatever else lay at its end.'
          : `${INDEX_FILE}, which holds the settings, cannot be read.`,
      );
    });
    return { archive, index: index ?? found };
  }

  /** Undefined if `read` meets a damaged file, which is then noted, after `what`. */
  async attempt<Result>(read: () => Promise<Result>, what = ''): Promise<Result | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      this.damage.push(what + error.message);
      return undefined;
    }
  }

  sizeOf(path: string): number {
    return this.find(path)?.uncompressedSize ?? 0;
  }

  async unpack(path: string, onprogress?: Progress): Promise<Blob> {
    const { signal } = this;
    const entry = this.find(path);
    if (!entry) throw new DamagedFile(`${path} is missing.`);
    const [size, limit] = [entry.uncompressedSize, path.endsWith('.json') ? MAX_JSON_BYTES : MAX_SOUND_BYTES];
    if (size > limit)
      throw new DamagedFile(`${path} unpacks to ${formatBytes(size)}, and the limit is ${formatBytes(limit)}.`);
    const sink = blobSink(size);
    await entry.getData(sink.writable, { checkCrc32: true, signal, onprogress }).catch(() => {
      signal?.throwIfAborted();
      throw entry.encrypted
        ? new Error('It has a password. Zip it again without one.')
        : new DamagedFile(`${path} cannot be unpacked.`);
    });
    const blob = sink.blob();
    if (!(await isReadable(blob))) throw new Error('This browser has no room to unpack it. Make room on the disk.');
    return blob;
  }

  async parse<Result>(path: string, read: (text: string) => Result): Promise<Result> {
    const text = await (await this.unpack(path)).text();
    try {
      return read(text);
    } catch (cause) {
      throw new DamagedFile(`${path}: ${(cause as Error).message.trim()}`, { cause });
    }
  }

  /** A Mac takes accented letters apart in file names. Two names that differ only so may both be there, though. */
  private find(path: string): FileEntry | undefined {
    return this.byPath.get(path) ?? this.byPlainPath.get(path.normalize());
  }
}
