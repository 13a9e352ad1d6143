// The path through the lessons.
import { batch } from '@preact/signals';
import { isRecord } from '../../../../formats/versioned-json.ts';
import { navigate } from '../../../shell/router.ts';
import { remembered } from '../../../ui/remembered.ts';
import { lessonState, withinLesson } from '../model/lessons.ts';
import { writeLink } from '../model/link.ts';
import { type LabState, LESSON_NAMES, type LessonName } from '../model/state.ts';
import { lab, setLab, wantsAllTools } from '../store.ts';

const isPrediction = (each: unknown) =>
  isRecord(each) && typeof each.choice === 'string' && typeof each.isAnswered === 'boolean';

/** What was predicted in each lesson, and whether its answer has been shown. */
export const predictions = remembered<Partial<Record<LessonName, { choice: string; isAnswered: boolean }>>>(
  'predictions',
  {},
  (all) => isRecord(all) && Object.values(all).every(isPrediction),
);

export function predict(lesson: LessonName, choice: string, isAnswered = false): void {
  predictions.value = { ...predictions.peek(), [lesson]: { choice, isAnswered } };
}

/** The lesson so many places on, if there is one. The welcome stands before the first. */
export const lessonAt = (steps: number): LessonName | undefined =>
  LESSON_NAMES[LESSON_NAMES.indexOf(lab.lesson as LessonName) + steps];

/** Each lesson is an entry in the history, so Back returns to the last one as it was left. */
export function openLesson(lesson: LabState['lesson']): void {
  navigate('learn', writeLink({ ...lessonState(lesson), projector: lab.projector }));
  wantsAllTools.value = lesson === 'none';
  scrollTo(0, 0);
}

export function showAllTools(isWanted: boolean): void {
  batch(() => {
    if (!isWanted) setLab(withinLesson(lab));
    wantsAllTools.value = isWanted;
  });
}
