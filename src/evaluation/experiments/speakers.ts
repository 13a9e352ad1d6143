import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { between, normal, pick, seededRandom } from '../../synthesis/random.ts';
import { synthesiseVoice, VOWELS } from '../../synthesis/voice.ts';
import type { Clip } from './experiment.ts';

const SAMPLE_RATE = 16_000;
/** Four men and four women, as in Shimamura and Kobayashi. */
const SPEAKERS_HZ = [95, 110, 125, 145, 180, 205, 230, 260];
const SYLLABLES = 10;
const SYLLABLE_SECONDS = 0.32;
const VOICED_SHARE = 0.8;
/** A frame this near an end of its syllable is neither voiced nor unvoiced, and is not scored. */
const EDGE_SECONDS = 0.015;

export interface SyntheticClip extends Clip {
  /** The instant of each glottal pulse. */
  pulsesSeconds: number[];
}

/** Syllables that differ in vowel, pitch, glide and loudness, with a short pause before each. */
export function syntheticSpeakers(seed: number): SyntheticClip[] {
  const random = seededRandom(seed);
  return SPEAKERS_HZ.map((speakerHz) => {
    const tractScale = speakerHz > 160 ? 1.17 : 1;
    const syllables = Array.from({ length: SYLLABLES + 1 }, () => ({
      hz: speakerHz * 2 ** (0.12 * normal(random)),
      glideOctaves: 0.2 * normal(random),
      formants: pick(random, Object.values(VOWELS)).map((hz) => tractScale * hz),
      gain: between(random, 0.4, 1),
    }));
    const syllableAt = (time: number) => syllables[Math.max(0, Math.floor(time / SYLLABLE_SECONDS))];
    /** 0–1 through the voiced part, and negative in the pause. */
    const progressAt = (time: number) => 1 - (1 - ((time / SYLLABLE_SECONDS) % 1)) / VOICED_SHARE;
    const pitch = (time: number) =>
      progressAt(time) < 0 ? 0 : syllableAt(time).hz * 2 ** (syllableAt(time).glideOctaves * (progressAt(time) - 0.5));
    const seconds = SYLLABLES * SYLLABLE_SECONDS;
    const { samples, marksSeconds } = synthesiseVoice({
      sampleRate: SAMPLE_RATE,
      seconds,
      pitch,
      vowel: (time) => syllableAt(time).formants,
      jitter: 0.005,
      shimmer: 0.05,
      breathiness: 0.1,
      seed: random() * 2 ** 31,
    });
    const loudnessAt = (time: number) =>
      syllableAt(time).gain * Math.sqrt(Math.max(0, Math.sin(Math.PI * progressAt(time))));
    const reference = Array.from({ length: Math.floor(seconds * FRAMES_PER_SECOND) }, (_, i) => {
      const time = i / FRAMES_PER_SECOND;
      const isAtEdge = pitch(time - EDGE_SECONDS) > 0 !== pitch(time + EDGE_SECONDS) > 0;
      return { time, f0: isAtEdge ? -1 : pitch(time) };
    });
    return {
      samples: samples.map((sample, n) => sample * loudnessAt(n / SAMPLE_RATE)),
      sampleRate: SAMPLE_RATE,
      reference,
      pulsesSeconds: marksSeconds,
    };
  });
}
