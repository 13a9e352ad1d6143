import type { Page } from '../../page.ts';
import { createExamining } from './examine.ts';
import { createMoment } from './moment.ts';
import { createLiveTools } from './tools.ts';

/** Live's tools, its timeline, and the frame that is on show. */
export function createLive(page: Page) {
  const examining = createExamining(page);
  return { ...createLiveTools(page), ...examining, ...createMoment(page, examining) };
}

export type Live = ReturnType<typeof createLive>;
