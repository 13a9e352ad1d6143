import { createRequire } from 'node:module';

/** Where dist/cli.js really is, even when it was started through a link or without its extension. */
export const programPath = (): string => createRequire(import.meta.url).resolve(process.argv[1]);
