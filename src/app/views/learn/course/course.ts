// The path through the lessons.
import { batch } from '@preact/signals';
import { isRecord } from '../../../../formats/versioned-json.ts';
import type { Page } from '../../../page.ts';
import { lessonState, withinLesson } from '../model/lessons.ts';
import { writeLink } from '../model/link.ts';
import { type LabState, LESSON_NAMES, type LessonName } from '../model/state.ts';
import type { LabStore } from '../store.ts';

const isPrediction = (each: unknown) =>
  isRecord(each) && typeof each.choice === 'string' && typeof each.isAnswered === 'boolean';

export function createCourse({ settings, router }: Page, { lab, wantsAllTools, setLab }: LabStore) {
  /** What was predicted in each lesson, and whether its answer has been shown. */
  const predictions = settings.remembered<Partial<Record<LessonName, { choice: string; isAnswered: boolean }>>>(
    'predictions',
    {},
    (all) => isRecord(all) && Object.values(all).every(isPrediction),
  );

  function predict(lesson: LessonName, choice: string, isAnswered = false): void {
    predictions.value = { ...predictions.peek(), [lesson]: { choice, isAnswered } };
  }

  /** The lesson so many places on, if there is one. The welcome stands before the first. */
  const lessonAt = (steps: number): LessonName | undefined =>
    LESSON_NAMES[LESSON_NAMES.indexOf(lab.lesson as LessonName) + steps];

  /** Each lesson is an entry in the history, so Back returns to the last one as it was left. */
  function openLesson(lesson: LabState['lesson']): void {
    router.navigate('learn', writeLink({ ...lessonState(lesson), projector: lab.projector }));
    wantsAllTools.value = lesson === 'none';
    scrollTo(0, 0);
  }

  function showAllTools(isWanted: boolean): void {
    batch(() => {
      if (!isWanted) setLab(withinLesson(lab));
      wantsAllTools.value = isWanted;
    });
  }

  return { predictions, predict, lessonAt, openLesson, showAllTools };
}
