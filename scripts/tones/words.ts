// Words made by putting two recorded syllables' contours end to end. Real words blend their tones, and these do not.
import type { Contour } from '../../src/contour/contour.ts';
import { SILENCE_DB } from '../../src/contour/levels.ts';
import { quantile } from '../../src/contour/statistics.ts';
import { findSyllables } from '../../src/contour/syllables.ts';
import type { ToneModel } from '../../src/contour/tones/model.ts';
import {
  findWordSyllables,
  HALF_THIRD,
  hearWord,
  judgeWord,
  spokenForms,
  WORDS,
} from '../../src/contour/tones/words.ts';
import { FRAMES_PER_SECOND } from '../../src/methods/method.ts';
import { pick, type Random, seededRandom } from '../../src/synthesis/random.ts';
import type { Clip } from './clips.ts';

const TRIES_PER_WORD = 20;
const GAP_FRAMES = [3, 6, 10];

/** A half third is a third tone cut off at its lowest point. */
function syllableIn(form: string, clips: readonly Clip[], random: Random) {
  const own = clips.filter(({ tone, spoken }) => spoken && tone === (form === HALF_THIRD ? '3' : form));
  const { contour, spoken, pitches = [] } = pick(random, own);
  const from = Math.round((spoken?.syllable.start ?? 0) * FRAMES_PER_SECOND);
  const lowest = Math.max(pitches.indexOf(quantile(pitches, 0)), pitches.length >> 1);
  const frames = contour.frames.slice(from, from + (form === HALF_THIRD ? lowest : pitches.length));
  return frames.map(({ f0 }, i) => ({ f0, db: contour.levelsDb?.[from + i] ?? SILENCE_DB }));
}

function wordIn(forms: readonly string[], clips: readonly Clip[], random: Random): Contour {
  const [first, second] = forms.map((form) => syllableIn(form, clips, random));
  const all = [...first, ...new Array(pick(random, GAP_FRAMES)).fill({ f0: 0, db: -70 }), ...second];
  const frames = all.map(({ f0 }, i) => ({ time: i / FRAMES_PER_SECOND, f0, confidence: 1 }));
  return { frames, levelsDb: all.map(({ db }) => db) };
}

/** Each speaker's clips are judged by the model at the same index. */
export function scoreWords(models: readonly ToneModel[], speakers: readonly Clip[][]): string[][] {
  const random = seededRandom(1);
  const counts = { said: 0, accepted: 0, joined: 0, others: 0, othersAccepted: 0 };
  speakers.forEach((clips, i) => {
    for (const { tones } of WORDS.flatMap((word) => new Array<typeof word>(TRIES_PER_WORD).fill(word))) {
      const contour = wordIn(spokenForms(tones), clips, random);
      const syllables = findWordSyllables(contour).map(({ pitches }) => pitches);
      const heard = syllables.length === 2 ? hearWord(models[i], syllables) : [];
      const others = WORDS.filter((other) => String(spokenForms(other.tones)) !== String(spokenForms(tones)));
      counts.said++;
      counts.joined += Number(findSyllables(contour).length < 2);
      counts.accepted += Number(judgeWord(tones, heard).every(Boolean));
      counts.others += others.length;
      counts.othersAccepted += others.filter((other) => judgeWord(other.tones, heard).every(Boolean)).length;
    }
  });
  const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}% of ${whole}`;
  return [
    ['Both syllables accepted, with half thirds and sandhi', percent(counts.accepted, counts.said)],
    ['Accepted as a word with other tones', percent(counts.othersAccepted, counts.others)],
    ['Taken for one syllable where two are not expected', percent(counts.joined, counts.said)],
  ];
}
