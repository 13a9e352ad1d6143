import type { Page } from '../../../page.ts';
import { createPreferences } from './preferences.ts';
import { createResults } from './results.ts';
import { createSetups } from './setups.ts';
import { createOpener } from './songs/opener.ts';
import { createShelf } from './songs/shelf.ts';

/** What is kept of a singer's practice. */
export function createPracticeState(page: Page) {
  const shelf = createShelf(page);
  return {
    ...createPreferences(page),
    ...createSetups(page),
    ...createResults(page),
    ...shelf,
    ...createOpener(shelf),
  };
}

export type PracticeState = ReturnType<typeof createPracticeState>;
