import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe } from 'vitest';

/** Skipped by `npm run check`, and without the program, except in CI, where its absence is a failure. */
export const describeWithTool = (program: string) =>
  describe.skipIf(process.env.ETAPITCH_QUICK || (spawnSync(program, ['--version']).error && !process.env.CI));

export const ffmpeg = (args: string[], input?: Uint8Array) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { input, maxBuffer: 2 ** 30 });

/** A folder that lasts until the file's tests are done. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'etapitch-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
