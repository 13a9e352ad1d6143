import type { Page } from '../../page.ts';
import { createLabAnalysis } from './analysis.ts';
import { createCourse } from './course/course.ts';
import { createPace } from './pace.ts';
import { createLabSource } from './source.ts';
import { createLabStore } from './store.ts';

/** The lab's settings, its sound, what is found in that sound, and the place in the course. */
export function createLearn(page: Page) {
  const store = createLabStore(page);
  const pace = createPace();
  const source = createLabSource(page, store, pace);
  return { ...store, ...pace, ...source, ...createLabAnalysis(source, store, pace), ...createCourse(page, store) };
}

export type Learn = ReturnType<typeof createLearn>;
