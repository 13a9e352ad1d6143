import { existsSync, readdirSync } from 'node:fs';

export const VIEW_NAMES = readdirSync('src/app/views').filter((name) => existsSync(`src/app/views/${name}/tab.ts`));
