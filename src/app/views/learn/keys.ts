// The keys that work anywhere in the lab, but for in a control that has its own use for them.
import { stepFrame } from './analysis.ts';
import { lessonAt, openLesson } from './course/course.ts';
import { isFocused, lab } from './store.ts';

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
/** A presenter's clicker sends these. */
const PAGE_STEPS: Record<string, number> = { PageUp: -1, PageDown: 1 };
const SHIFTED_STEPS = 10;

function handleKey(event: KeyboardEvent): void {
  const isWithin = (selector: string) => (event.target as Element).closest?.(selector);
  if (event.altKey || event.ctrlKey || event.metaKey || isWithin('select, textarea, dialog')) return;
  const [frames, lessons] = [ARROW_STEPS[event.key], PAGE_STEPS[event.key]];
  if (frames && lab.panel !== 'experiments' && !isWithin('input:not([type=checkbox]), .learn-scroll')) {
    event.preventDefault();
    stepFrame(event.shiftKey ? SHIFTED_STEPS * frames : frames);
  }
  // They are taken even from a slider, which has the focus after most tasks. Outside the course they still scroll.
  if (lessons && (isFocused.peek() || lab.lesson !== 'none')) {
    event.preventDefault();
    const lesson = lessonAt(lessons);
    if (lesson) openLesson(lesson);
  }
}

/** Until the returned function is called. */
export function followKeys(): () => void {
  addEventListener('keydown', handleKey);
  return () => removeEventListener('keydown', handleKey);
}
