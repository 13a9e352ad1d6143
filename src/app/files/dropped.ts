// The files in folders that were dropped or chosen.
const MAX_FILES = 2000;

/** Call it during the drop, after which the browser forgets what was dropped. */
export const droppedItems = ({ items }: DataTransfer): (File | FileSystemEntry)[] =>
  [...items].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? entry : (item.getAsFile() ?? []);
  });

const fileOf = (entry: FileSystemEntry) =>
  new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));

/** `rename` is given each file with its path. */
export async function* filesUnder(
  entry: FileSystemEntry,
  rename = (file: File, _path: string) => file,
): AsyncGenerator<File> {
  if (entry.isFile) return yield rename(await fileOf(entry), entry.fullPath.replace(/^\//, ''));
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const readSome = () => new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
  for (let some = await readSome(); some.length > 0; some = await readSome())
    for (const child of some) yield* filesUnder(child, rename);
}

/** Each file is named by its path, which a worker then sees in any browser. Rejects with a message for the user. */
export async function filesWithPaths(items: readonly (File | FileSystemEntry)[]): Promise<File[]> {
  const files: File[] = [];
  const rename = (file: File, path: string) => new File([file], path);
  for (const item of items) {
    const found =
      item instanceof File ? [rename(item, item.webkitRelativePath || item.name)] : filesUnder(item, rename);
    for await (const file of found) {
      if (files.push(file) > MAX_FILES)
        throw new Error(`There are over ${MAX_FILES} files here. Open the folder of one song.`);
    }
  }
  return files;
}
