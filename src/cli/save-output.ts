// Puts a finished output in its place, and destroys no file that we did not write.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const READ_BYTES = 1 << 20;

function checksum(pieces: Iterable<string | Uint8Array>): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex').slice(0, 32);
}

function* nameAndContent(path: string): Generator<string | Uint8Array> {
  yield basename(path);
  const file = fs.openSync(path, 'r');
  const buffer = new Uint8Array(READ_BYTES);
  try {
    for (let length = fs.readSync(file, buffer); length > 0; length = fs.readSync(file, buffer))
      yield buffer.subarray(0, length);
  } finally {
    fs.closeSync(file);
  }
}

/** Undefined if it fails. Where this is used, not knowing leads to the safe choice. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * The checksums of all that we have written into one folder. A file's content could not tell whose it is, since one of
 * ours that was corrected by hand looks as before. The list is kept with the user's settings, not among their results.
 */
class Ledger {
  private readonly path: string | undefined;
  private readonly checksums: Set<string>;

  constructor(folder: string) {
    const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
    const state = () => XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), '.local', 'state');
    const path = attempt(() => join(state(), 'etapitch', 'written-1', checksum([fs.realpathSync(folder)])));
    this.path = path;
    this.checksums = new Set(attempt(() => path && fs.readFileSync(path, 'utf8'))?.split('\n'));
  }

  has(sum: string): boolean {
    return this.checksums.has(sum);
  }

  add(sum: string): void {
    const { path, checksums } = this;
    if (path === undefined || checksums.has(sum)) return;
    checksums.add(sum);
    attempt(() => {
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.appendFileSync(path, `${sum}\n`);
    });
  }
}

const ledgers = new Map<string, Ledger>();

function keptName(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let n = 1; ; n++) {
    const kept = join(dir, `${name}.kept${n > 1 ? `-${n}` : ''}${ext}`);
    if (!fs.lstatSync(kept, { throwIfNoEntry: false })) return kept;
  }
}

function replace(path: string, pieces: readonly Uint8Array[]): string | undefined {
  const [folder, name] = [dirname(path), basename(path)];
  fs.mkdirSync(folder, { recursive: true });
  const ledger = ledgers.get(folder) ?? new Ledger(folder);
  ledgers.set(folder, ledger);
  const sum = checksum([name, ...pieces]);
  const partial = join(folder, `.${name.slice(0, 60)}.${randomUUID().slice(0, 8)}.part`);
  try {
    fs.writeFileSync(partial, '', { flag: 'wx' });
    for (const piece of pieces) fs.appendFileSync(partial, piece);
    const present = fs.lstatSync(path, { throwIfNoEntry: false });
    const presentSum = present?.isFile() ? attempt(() => checksum(nameAndContent(path))) : undefined;
    const isOurs = presentSum !== undefined && (presentSum === sum || ledger.has(presentSum));
    const kept = present && !present.isDirectory() && !isOurs ? keptName(path) : undefined;
    if (kept) fs.renameSync(path, kept);
    fs.renameSync(partial, path);
    ledger.add(sum);
    return kept;
  } catch (error) {
    attempt(() => fs.rmSync(partial));
    throw Object.assign(error as Error, (error as NodeJS.ErrnoException).path === partial && { path });
  }
}

/**
 * The file appears whole or not at all, and Ctrl+C waits for that. Returns the new name of a file that was there and
 * was not ours. For the main thread only.
 */
export async function saveOutput(path: string, pieces: readonly Uint8Array[]): Promise<string | undefined> {
  const stopLater = (signal: NodeJS.Signals) => {
    stopListening();
    process.kill(process.pid, signal);
  };
  const stopListening = () => {
    for (const signal of STOP_SIGNALS) process.off(signal, stopLater);
  };
  // A listener runs only between tasks. It is not left on, since then Ctrl+C could not end a detector's endless loop.
  for (const signal of STOP_SIGNALS) process.on(signal, stopLater);
  try {
    return replace(path, pieces);
  } finally {
    // A signal that came meanwhile is delivered between these.
    await setImmediate();
    await setImmediate();
    stopListening();
  }
}
