// Every figure in a lesson's texts is checked on its own settings by tests/unit/app/learn/lessons.test.ts.
import type { FieldName, LabState } from './state.ts';

export interface Lesson {
  title: string;
  setup: Partial<LabState>;
  idea: string;
  /** Asked before `notice` is shown. `right` is one of the choices. */
  prediction: { question: string; choices: string[]; right: string };
  task: string;
  /** The controls that the task needs, shown beside it. */
  controls: FieldName[];
  /** What the task offers beside its controls. */
  offers?: ('listen' | 'own-voice')[];
  notice: string;
  /** In place of `notice` and `task` for any sound but the synthetic voice, whose figures those quote. */
  ownNotice: string;
  ownTask?: string;
}

export const STEADY = { glide: 0, vibrato: 0, jitter: 0 };
