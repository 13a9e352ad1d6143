// Syllables from the microphone and from files.
import { findSyllables, type Syllable } from '../../../contour/syllables.ts';
import { analyseFile } from '../../files/in-worker.ts';
import { listenToPhrases } from '../../session/phrases.ts';

/** Longer than the creak in a third tone, yet short enough for the answer to feel prompt. */
const PAUSE_FRAMES = 40;
/** A click or a cough, alone, is not an attempt at a tone. */
const MIN_SPOKEN_SECONDS = 0.1;

/** Called after each pause. Returns the function that stops. */
export const listenForSyllables = (onSyllables: (syllables: Syllable[]) => void): (() => void) =>
  listenToPhrases({
    pauseFrames: PAUSE_FRAMES,
    onEnd: (phrase) => {
      const syllables = findSyllables(phrase);
      if (syllables.some(({ start, end }) => end - start >= MIN_SPOKEN_SECONDS)) onSyllables(syllables);
    },
  });

/** Throws an Error that begins with the file's name. */
export async function syllablesInFile(file: File): Promise<Syllable[]> {
  try {
    const syllables = findSyllables((await analyseFile(file)).take);
    if (syllables.length === 0) throw new Error('No voice was heard in it. Use a clear recording of one speaker.');
    return syllables;
  } catch (error) {
    throw new Error(`${file.name}: ${(error as Error).message}`);
  }
}
