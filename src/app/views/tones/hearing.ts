// Syllables from the microphone and from files.
import type { Contour } from '../../../contour/contour.ts';
import { findSyllables, type Syllable } from '../../../contour/syllables.ts';
import { analyseFile } from '../../files/in-worker.ts';
import type { Page } from '../../page.ts';
import type { AnalysisChoice } from '../../session/analysis.ts';
import { listenToPhrases } from '../../session/phrases.ts';

/** Longer than the creak in a third tone, yet short enough for the answer to feel prompt. */
const PAUSE_FRAMES = 40;
/** A click or a cough, alone, is not an attempt at a tone. */
const MIN_SPOKEN_SECONDS = 0.1;
/** What the page plays reaches the microphone a little late, and rings on in the room. */
const ECHO_SECONDS = 0.3;

interface Hearing {
  pauseFrames?: number;
  /** How many syllables were asked for. After fewer, a pause may be a beginner's breath. */
  wantedCount?: number;
  find?: (phrase: Contour) => Syllable[];
}

/** Called after each pause, but never with the page's own sound. Returns the function that stops. */
export function listenForSyllables(
  { loudspeaker, session }: Page,
  onSyllables: (syllables: Syllable[]) => void,
  { pauseFrames = PAUSE_FRAMES, wantedCount = 1, find = findSyllables }: Hearing = {},
): () => void {
  let deafUntil = 0;
  const spokenAmong = (found: Syllable[]) => {
    const syllables = found.filter(({ start }) => start >= deafUntil);
    return syllables.some(({ start, end }) => end - start >= MIN_SPOKEN_SECONDS) ? syllables : [];
  };
  const stops = [
    session.onBegin(() => (deafUntil = 0)),
    session.onSamples(() => {
      if (loudspeaker.isSounding.peek()) deafUntil = session.elapsedSeconds + ECHO_SECONDS;
    }),
    listenToPhrases(session, {
      pauseFrames,
      isUnfinished: (phrase) => {
        // Not `find`, which may cut a lone syllable in two.
        const { length } = spokenAmong(findSyllables(phrase));
        return length > 0 && length < wantedCount;
      },
      onEnd: (phrase) => {
        const syllables = spokenAmong(find(phrase));
        if (syllables.length > 0) onSyllables(syllables);
      },
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Between a man's voice and a woman's, until the learner's own is known. */
export const DEFAULT_VOICE_MIDI = 54;

export function syllablesInTake(take: Contour): Syllable[] {
  const syllables = findSyllables(take);
  if (syllables.length === 0) throw new Error('No voice was heard in it. Use a clear recording of one speaker.');
  return syllables;
}

/** Throws an Error that begins with the file's name. */
export async function syllablesInFile(analysis: AnalysisChoice, file: File): Promise<Syllable[]> {
  try {
    return syllablesInTake((await analyseFile(analysis, file)).take);
  } catch (error) {
    throw new Error(`${file.name}: ${(error as Error).message}`);
  }
}
