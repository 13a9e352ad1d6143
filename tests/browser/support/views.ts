import { existsSync, readdirSync } from 'node:fs';

export const VIEW_NAMES = readdirSync('src/app').filter((name) => existsSync(`src/app/${name}/tab.ts`));
