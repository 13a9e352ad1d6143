import { FURTHER_LESSONS } from './further-lessons.ts';
import { LAG_LESSONS } from './lag-lessons.ts';
import type { Lesson } from './lesson.ts';
import { DEFAULTS, FIELD_NAMES, type FieldName, type LabState, type LessonName } from './state.ts';

export const LESSONS: Record<LessonName, Lesson> = { ...LAG_LESSONS, ...FURTHER_LESSONS };

/** The lab with no lesson open. */
export const WELCOME: Pick<Lesson, 'title' | 'idea' | 'task' | 'ownTask' | 'controls' | 'offers'> = {
  title: 'How does a machine hear pitch?',
  idea: 'It slides a short frame of sound over a copy of itself, and looks for the shift at which the two match. Short lessons show how, and where it fails.',
  task: 'Drag the coloured copy, and watch the match being scored.',
  controls: ['lag'],
};

export const lessonState = (lesson: LabState['lesson']): LabState =>
  lesson === 'none' ? DEFAULTS : { ...DEFAULTS, ...LESSONS[lesson].setup, lesson };

/** The settings that a lesson's own view shows, and so may change. */
function shownFields(lesson: LabState['lesson']): FieldName[] {
  const { controls, offers } = lesson === 'none' ? WELCOME : LESSONS[lesson];
  const always: FieldName[] = ['frame', 'lag', 'projector', ...controls];
  return offers?.includes('own-voice') ? [...always, 'source', 'preset'] : always;
}

/** The lesson's own settings, but for those that its view shows. */
export function withinLesson(state: LabState): LabState {
  const kept = shownFields(state.lesson).map((name) => [name, state[name]]);
  const within: LabState = { ...lessonState(state.lesson), ...Object.fromEntries(kept) };
  return within.source === 'recording'
    ? { ...within, source: 'voice', frame: DEFAULTS.frame, preset: DEFAULTS.preset }
    : within;
}

export function fitsLesson(state: LabState): boolean {
  const within = withinLesson(state);
  return FIELD_NAMES.every((name) => String(state[name]) === String(within[name]));
}
