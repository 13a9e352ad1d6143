// Results go to standard output; everything else goes to standard error, one line at a time.
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder',
  EACCES: 'Permission was denied',
  EPERM: 'Permission was denied',
  EROFS: 'The disk is read-only',
  ENOSPC: 'The disk is full',
  EISDIR: 'A folder is where a file should be',
  ENOTDIR: 'A file is where a folder should be',
  EEXIST: 'A file is where a folder should be',
};

let isProgressShown = false;
let lastDrawn = performance.now();

/** A file's name may hold a newline, or codes that would drive the terminal. */
const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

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

/** Waits for the reader, so that a slow one does not make the output pile up in memory. */
export function print(output: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  return new Promise((resolve) => process.stdout.write(output, (error) => (error ? undefined : resolve())));
}

/** Ends the process when output cannot be written: quietly if the reader has left, as `head` does. */
export function exitWhenOutputFails(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'ECONNRESET') clearProgress();
    else fail(describeError(error));
    process.exit();
  });
  process.stderr.on('error', () => {});
}
