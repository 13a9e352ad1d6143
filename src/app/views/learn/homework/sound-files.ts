// The lab's sounds as files that a class can work on.
import { joinBlocks } from '../../../../formats/audio/audio-stream.ts';
import { encodeWav } from '../../../../formats/audio/wav-writer.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { between, logBetween, pick, seededRandom } from '../../../../synthesis/random.ts';
import { DamagedSound } from '../model/damage.ts';
import { LAB_RATE_HZ, syntheticSound } from '../model/sound.ts';
import { FIELDS, type LabState } from '../model/state.ts';

/** Noise can take a sound past full scale. */
const HIGHEST_PEAK = 0.9;
/** With their rise, fall and vibrato, these stay within the speech range. */
const SET_PITCHES_HZ = { low: 85, high: 290 };
const UNSURE = -1;

/** The sound as it is analysed, noise and all. */
export function wavOf(damaged: DamagedSound): Uint8Array<ArrayBuffer> {
  const samples = joinBlocks([...damaged.catchUp().blocks.items]);
  const gain = HIGHEST_PEAK / samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), HIGHEST_PEAK);
  return encodeWav({ samples: samples.map((sample) => gain * sample), sampleRate: LAB_RATE_HZ });
}

/** Its pitch, on the WAV's clock. */
export function contourCsvOf(damaged: DamagedSound): string {
  const { blocks, sound } = damaged.catchUp();
  const rows = blocks.items.map((_, i) => {
    const frame = blocks.first + i;
    const hz = sound.unsureFrames?.has(frame) ? UNSURE : (sound.referenceHz.at(frame) ?? UNSURE);
    return `${(i / FRAMES_PER_SECOND).toFixed(2)},${hz > 0 ? hz.toFixed(3) : hz}\n`;
  });
  return `time,f0\n${rows.join('')}`;
}

/** Voices drawn from the seed, each with the damage that `state` sets. A longer set begins with the shorter one. */
export function* soundSet(state: LabState, seed: number, count: number) {
  const random = seededRandom(seed);
  for (let number = 1; number <= count; number++) {
    const voice = {
      ...state,
      vowel: pick(random, FIELDS.vowel.choices),
      pitch: logBetween(random, SET_PITCHES_HZ.low, SET_PITCHES_HZ.high),
      glide: between(random, -8, 8),
      vibrato: between(random, 0, 50),
      jitter: between(random, 0, 0.8),
      syllables: true,
    };
    yield { name: `voice-${String(number).padStart(3, '0')}`, damaged: new DamagedSound(syntheticSound(voice), voice) };
  }
}
