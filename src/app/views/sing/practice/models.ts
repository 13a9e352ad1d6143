// What can be practised: an exercise, a song or a take. Results are kept under a model's id, so its form never changes.
import { EXERCISES } from '../../../../practice/exercises.ts';
import { type Melody, melodyOfContour } from '../../../../practice/melody.ts';
import type { Library } from '../../../storage/library.ts';
import type { Take } from '../../../storage/take.ts';
import type { PracticeState } from './state.ts';

export interface Model {
  id: string;
  name: string;
  hint: string;
  melody: Melody;
  sameKey?: boolean;
  /** Of a song: which of its parts this is. */
  part?: number;
  /** The recording that the melody was found in. Its MIDI numbers are for an A4 of 440 Hz. */
  take?: Take;
}

export const songModelId = (id: string): string => `song:${id}`;
export const takeModelId = (id: string): string => `take:${id}`;

export const songOf = ({ songs }: PracticeState, modelId: string) =>
  songs.items.value.find(({ id }) => songModelId(id) === modelId);

const takeIdOf = (modelId: string) => /^take:(.*)/s.exec(modelId)?.[1];

export function queryFor(modelId: string): string {
  const take = takeIdOf(modelId);
  return String(new URLSearchParams(take === undefined ? { practise: modelId } : { take }));
}

export function modelIdIn({ lastExercise }: PracticeState, query: string): string {
  const asked = new URLSearchParams(query);
  const take = asked.get('take');
  return take === null ? asked.get('practise') || lastExercise.peek() : takeModelId(take);
}

const LONG_HINT = 'Drag across the plot to practise a passage.';

/** Rejects with a message for the user. */
export async function loadModel(library: Library, practice: PracticeState, id: string): Promise<Model> {
  const { lastExercise, songs } = practice;
  const exercise = EXERCISES.find((each) => each.id === id);
  if (exercise) {
    lastExercise.value = id;
    return exercise;
  }
  const takeId = takeIdOf(id);
  if (takeId !== undefined) {
    const take = await library.loadTake(takeId);
    if (!take.frames.some(({ f0 }) => f0 > 0)) throw new Error('This take has no pitch in it. Choose another.');
    return { id, name: take.name, hint: LONG_HINT, melody: melodyOfContour(take), take };
  }
  if (!songOf(practice, id)) await songs.ready;
  const song = songOf(practice, id);
  if (!song) throw new Error('This song is not in this browser. It may have been deleted. Choose another.');
  const { notes, beatSeconds, lyrics = song.lyrics } = song.parts[song.part];
  return { id, name: song.name, hint: LONG_HINT, part: song.part, melody: { notes, beatSeconds, lyrics } };
}
