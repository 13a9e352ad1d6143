import type { Page } from '../../../page.ts';
import { createPreferences } from './preferences.ts';
import { createResults } from './results.ts';
import { createSetups } from './setups.ts';
import { createSongs } from './songs.ts';

/** What is kept of a singer's practice. */
export function createPracticeState(page: Page) {
  return { ...createPreferences(page), ...createSetups(page), ...createSongs(page), ...createResults(page) };
}

export type PracticeState = ReturnType<typeof createPracticeState>;
