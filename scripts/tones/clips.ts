// The recorded syllables, in each of the forms that the tone model is trained and tested on.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Contour } from '../../src/contour/contour.ts';
import { measureLevels } from '../../src/contour/levels.ts';
import { quantile } from '../../src/contour/statistics.ts';
import { findSyllables } from '../../src/contour/syllables.ts';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { decodeAudio } from '../../src/formats/audio/decode.ts';
import type { Recording } from '../../src/formats/audio/wav.ts';
import { mixAtSnr, synthesiseNoise } from '../../src/synthesis/noise.ts';
import { between, seededRandom } from '../../src/synthesis/random.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { CORPUS } from '../corpus.ts';
import { asRecorded, lowVoice, revoice, type Spoken, type Voicing, withCreak, withDropout } from './revoice.ts';

const SAMPLE_RATE = 16_000;

export const FORMS = ['As recorded', 'An octave down', 'A low voice', 'Creak', 'A dropout'] as const;

export interface Clip {
  tone: string;
  form: (typeof FORMS)[number];
  contour: Contour;
  /** Absent if no syllable was found in it, or more than one. */
  pitches?: number[];
  /** Only as recorded. */
  spoken?: Spoken;
}

export const contourOf = ({ samples, sampleRate }: Recording): Contour => ({
  frames: trackSamples(samples, sampleRate),
  levelsDb: measureLevels(samples, sampleRate),
});

function clipOf(tone: string, form: Clip['form'], recording: Recording): Clip {
  const contour = contourOf(recording);
  const syllables = findSyllables(contour);
  const [syllable] = syllables.length === 1 ? syllables : [];
  const spoken = syllable && form === 'As recorded' ? { ...recording, syllable } : undefined;
  return { tone, form, contour, pitches: syllable?.pitches, spoken };
}

/** A clip's name ends in its tone. */
export async function readClips(folder: string): Promise<Clip[]> {
  const clips: Clip[] = [];
  for (const file of readdirSync(join(CORPUS, 'tones', folder)).sort()) {
    const { samples, sampleRate } = await decodeAudio(readFileSync(join(CORPUS, 'tones', folder, file)));
    const tone = file.slice(file.lastIndexOf('-') + 1, file.lastIndexOf('.'));
    clips.push(
      clipOf(tone, 'As recorded', { samples: resampleAll(samples, sampleRate, SAMPLE_RATE), sampleRate: SAMPLE_RATE }),
    );
  }
  return clips;
}

/**
 * Other forms of one speaker's clips. Each clip gives one that is lower, and one that is broken, half of those in a low
 * voice. Only the third and fourth tones reach the bottom of the voice, where creak is.
 */
export function otherForms(clips: readonly Clip[], seed: number): Clip[] {
  const random = seededRandom(seed);
  const noise = synthesiseNoise('pink', 2 * SAMPLE_RATE, SAMPLE_RATE, random);
  const bottomMidi = quantile(
    clips.flatMap(({ pitches }) => pitches ?? []),
    0.03,
  );
  return clips.flatMap(({ tone, spoken }, i) => {
    if (!spoken) return [];
    const made = (form: Clip['form'], voicing: Voicing) => {
      const samples = mixAtSnr(revoice(spoken, voicing).samples, noise, between(random, 25, 50));
      return clipOf(tone, form, { samples, sampleRate: SAMPLE_RATE });
    };
    const base = () => (random() < 0.5 ? asRecorded : lowVoice(bottomMidi, random));
    const creaks = tone === '3' || (tone === '4' && random() < 0.5);
    return [
      i % 3 === 0
        ? clipOf(tone, 'An octave down', { ...spoken, sampleRate: SAMPLE_RATE / 2 })
        : made('A low voice', lowVoice(bottomMidi, random)),
      ...(creaks ? [made('Creak', withCreak(base(), spoken.syllable, random))] : []),
      ...(tone === '3' || !creaks ? [made('A dropout', withDropout(base(), spoken.syllable, random))] : []),
    ];
  });
}
