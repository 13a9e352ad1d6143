// What can be practised: an exercise, a song or a take. Results are kept under a model's id, so its form never changes.
import { EXERCISES } from '../../../../practice/exercises.ts';
import { type Melody, melodyOfContour } from '../../../../practice/melody.ts';
import type { Library } from '../../../storage/library.ts';
import { type KeptSong, melodyOf } from './songs/kept-song.ts';
import type { DecodedRecording } from './songs/opener.ts';
import type { PracticeState } from './state.ts';

export interface Model {
  id: string;
  name: string;
  hint: string;
  melody: Melody;
  sameKey?: boolean;
  /** As it was when it was loaded, and which of its parts this is. */
  song?: KeptSong;
  part?: number;
  /** Whether the melody belongs to a recording. Its MIDI numbers are then for an A4 of 440 Hz. */
  isRecorded?: boolean;
  /** On the melody's clock. */
  recording?: DecodedRecording;
}

export const songModelId = (id: string): string => `song:${id}`;
export const takeModelId = (id: string): string => `take:${id}`;

export const songOf = ({ songs }: PracticeState, modelId: string) =>
  songs.items.value.find(({ id }) => songModelId(id) === modelId);

export const takeIdOf = (modelId: string) => /^take:(.*)/s.exec(modelId)?.[1];

export function queryFor(modelId: string): string {
  const take = takeIdOf(modelId);
  return String(new URLSearchParams(take === undefined ? { practise: modelId } : { take }));
}

export function modelIdIn({ lastExercise }: PracticeState, query: string): string {
  const asked = new URLSearchParams(query);
  const take = asked.get('take');
  return take === null ? asked.get('practise') || lastExercise.peek() : takeModelId(take);
}

const LONG_HINT = 'Sing it through, or drag across the plot to choose a passage.';

interface Loading {
  signal: AbortSignal;
  /** Given shares from 0 to 1, while a song's recording is decoded. */
  onProgress(share: number): void;
}

async function loadSong(practice: PracticeState, id: string, { signal, onProgress }: Loading): Promise<Model> {
  await practice.isRead;
  const song = songOf(practice, id);
  if (!song) throw new Error('This song is not in this browser. It may have been deleted. Choose another.');
  const recording = await practice.recordingOf(song, signal, onProgress).catch(({ message }) => {
    // The notes can still be practised.
    if (!signal.aborted)
      practice.songMessages.value = [{ tone: 'warning', text: `The recording cannot be played. ${message}` }];
    return undefined;
  });
  const isRecorded = song.format === 'recording' || recording !== undefined;
  return { id, name: song.name, hint: LONG_HINT, song, part: song.part, melody: melodyOf(song), isRecorded, recording };
}

/** Rejects with a message for the user. */
export async function loadModel(
  library: Library,
  practice: PracticeState,
  id: string,
  loading: Loading,
): Promise<Model> {
  const exercise = EXERCISES.find((each) => each.id === id);
  if (exercise) {
    practice.lastExercise.value = id;
    return exercise;
  }
  const takeId = takeIdOf(id);
  if (takeId === undefined) return loadSong(practice, id, loading);
  const take = await library.loadTake(takeId);
  if (!take.frames.some(({ f0 }) => f0 > 0)) throw new Error('This take has no pitch in it. Choose another.');
  const recording = take.sampleRate > 0 ? take : undefined;
  return { id, name: take.name, hint: LONG_HINT, melody: melodyOfContour(take), isRecorded: true, recording };
}
