// Results go to standard output; everything else goes to standard error, one line at a time.
import { fstatSync, writeFileSync } from 'node:fs';
import { withoutControlCodes } from '../formats/text.ts';

const STANDARD_OUTPUT = 1;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder',
  EACCES: 'Permission was denied',
  EPERM: 'Permission was denied',
  EROFS: 'The disk is read-only',
  ENOSPC: 'The disk is full',
  EDQUOT: 'The disk’s quota is used up',
  EFBIG: 'The output is larger than a file may be here',
  EISDIR: 'A folder is where a file should be',
  ENOTDIR: 'A file is where a folder should be',
  EEXIST: 'A file is where a folder should be',
};

let isProgressShown = false;
let lastDrawn = performance.now();

/** A file's name may hold a newline, or codes that would drive the terminal. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** What went wrong, without a stack. Names the path of a failed system call, unless it is the `subject`. */
export function describeError(error: unknown, subject?: string): string {
  if (!(error instanceof Error)) return String(error);
  const { code = '', path } = error as NodeJS.ErrnoException;
  if (!Object.hasOwn(SYSTEM_ERRORS, code)) return error.message;
  return `${SYSTEM_ERRORS[code]}${path === undefined || path === subject ? '' : `: ${path}`}.`;
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

/** Does nothing unless standard error is a terminal. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || performance.now() - lastDrawn < REDRAW_MILLISECONDS) return;
  lastDrawn = performance.now();
  isProgressShown = true;
  process.stderr.write(CLEAR_LINE + oneLine(text).slice(0, (process.stderr.columns || 80) - 1));
}

export function warn(text: string): void {
  clearProgress();
  process.stderr.write(`etapitch: ${oneLine(text)}\n`);
}

/** Reports an error, and makes the command exit with 1 when it has done the rest. */
export function fail(text: string): void {
  warn(text);
  process.exitCode = 1;
}

/** Ends the process: quietly if the reader has left, as `head` does. */
function exitAfter(error: NodeJS.ErrnoException): never {
  if (error.code === 'EPIPE' || error.code === 'ECONNRESET') clearProgress();
  else fail(describeError(error));
  process.exit();
}

/** Waits for the reader, so that a slow one does not make the output pile up in memory. */
export async function print(output: string | Uint8Array): Promise<void> {
  const { stdout } = process;
  if (fstatSync(STANDARD_OUTPUT).isFile()) {
    // Node's own stream does not notice when a full disk takes only a part of what it writes.
    try {
      return writeFileSync(STANDARD_OUTPUT, output);
    } catch (error) {
      exitAfter(error as Error);
    }
  }
  if (stdout.isTTY) clearProgress();
  const safe = stdout.isTTY && typeof output === 'string' ? withoutControlCodes(output) : output;
  return new Promise((resolve) => stdout.write(safe, (error) => (error ? undefined : resolve())));
}

export function exitWhenOutputFails(): void {
  process.stdout.on('error', exitAfter);
  process.stderr.on('error', () => {});
}
