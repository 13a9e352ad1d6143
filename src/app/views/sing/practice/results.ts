// What is kept of each attempt. Later releases must go on reading this.
import type { Interval } from '../../../../contour/contour.ts';
import { csvText, fixed } from '../../../../formats/csv.ts';
import { isNumbers, isRecord } from '../../../../formats/versioned-json.ts';
import { dateAndTimeCells } from '../../../../practice/days.ts';
import type { Page } from '../../../page.ts';
import { Collection } from '../../../storage/collection.ts';

export type Mode = 'listen' | 'along';

/** Scores are comparable only within one way of scoring. The first asked only whether it was the right tune. */
export const SCORING = 2;

export interface Result {
  id: string;
  /** Milliseconds since 1970. */
  at: number;
  modelId: string;
  /** As it was called then: a result outlasts its model. */
  modelName: string;
  /** Which part of a song. Results of the first scoring do not say. */
  part?: number;
  mode: Mode;
  /** Absent for the first. */
  scoring?: number;
  /** 0–1. */
  score: number;
  keySemitones: number;
  tempo: number;
  /** Absent for the whole model. In seconds from its first note, at its own tempo. */
  passage?: Interval;
  notes: number;
  notesRight: number;
  toleranceCents: number;
}

const isResult = (result: unknown): boolean =>
  isRecord(result) &&
  [result.modelId, result.modelName, result.mode].every((text) => typeof text === 'string') &&
  isNumbers(
    ['at', 'score', 'keySemitones', 'tempo', 'notes', 'notesRight', 'toleranceCents'].map((key) => result[key]),
  ) &&
  [result.part, result.scoring].every((value) => value === undefined || Number.isInteger(value)) &&
  (result.passage === undefined || (isRecord(result.passage) && isNumbers([result.passage.start, result.passage.end])));

export function createResults(page: Page) {
  const results = new Collection<Result>(page, {
    name: 'results',
    version: 1,
    isValid: isResult,
    label: ({ modelName }) => `Result for ${modelName}`,
  });

  return { results };
}

const HEADER =
  'date,time,model,mode,score,notes,notes_right,tolerance_cents,key_semitones,tempo,passage_start,passage_end';

function row(result: Result, withOrigin: boolean): string {
  const { at, modelName, mode, score, notes, notesRight, toleranceCents, keySemitones, tempo, passage } = result;
  const marks = [fixed(score, 3), notes, notesRight, toleranceCents];
  const setting = [keySemitones, tempo, fixed(passage?.start, 2), fixed(passage?.end, 2)];
  const origin = withOrigin ? [result.part === undefined ? '' : result.part + 1, result.scoring ?? 1] : [];
  return `${[dateAndTimeCells(at), csvText(modelName), csvText(mode), ...marks, ...setting, ...origin]}\n`;
}

/** Results of the first scoring alone give the very file that they always did. */
export function resultsCsv(all: readonly Result[]): string {
  const withOrigin = all.some(({ scoring }) => scoring !== undefined);
  return `${HEADER}${withOrigin ? ',part,scoring' : ''}\n${all.map((result) => row(result, withOrigin)).join('')}`;
}
