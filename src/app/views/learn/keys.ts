// The keys that work anywhere in the lab, but for in a control that has its own use for them.
import { followPageKeys } from '../../ui/page-keys.ts';
import type { Learn } from './state.ts';

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
/** A presenter's clicker sends these. */
const PAGE_STEPS: Record<string, number> = { PageUp: -1, PageDown: 1 };
const SHIFTED_STEPS = 10;

function handleKey(
  { lab, stepFrame, isFocused, lessonAt, openLesson }: Learn,
  { key, shiftKey, target }: KeyboardEvent,
): boolean {
  const [frames, lessons] = [ARROW_STEPS[key], PAGE_STEPS[key]];
  // A slider that was dragged is then nudged with the arrows.
  if (frames && lab.panel !== 'experiments' && !(target as Element).closest?.('[type=range], .learn-scroll')) {
    stepFrame(shiftKey ? SHIFTED_STEPS * frames : frames);
    return true;
  }
  // Outside the course they still scroll.
  if (!lessons || !(isFocused.peek() || lab.lesson !== 'none')) return false;
  const lesson = lessonAt(lessons);
  if (lesson) openLesson(lesson);
  return true;
}

/** Until the returned function is called. */
export const followKeys = (learn: Learn): (() => void) => followPageKeys((event) => handleKey(learn, event));
