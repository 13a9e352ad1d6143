// The pitch of someone who sings a list of notes, with an amateur's faults in known amounts.
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import { normal, seededRandom } from './random.ts';

export interface SingerOptions {
  /** Semitones from the notes up to the singer. */
  key?: number;
  tempo?: number;
  /** The standard deviation of each note's length, in doublings. */
  unevenness?: number;
  /** The standard deviation of each note's error. */
  errorSemitones?: number;
  /** The standard deviation of the key's movement from one note to the next. */
  driftSemitones?: number;
  /** The silence at the end of each note. 0 is legato. */
  gapSeconds?: number;
  /** How far below its pitch a note begins after a silence. */
  scoopSemitones?: number;
  vibratoSemitones?: number;
  seed?: number;
}

const VIBRATO_HZ = 5.5;
/** The share of the way to its note that the voice goes in each frame. */
const GLIDE = 0.3;
const LEAD_FRAMES = 30;

/** A MIDI number for every 10 ms, and 0 in silence. A note whose `midi` is 0 is left silent. */
export function singLine(notes: readonly { start: number; end: number; midi: number }[], options: SingerOptions = {}) {
  const { tempo = 1, unevenness = 0, errorSemitones = 0, driftSemitones = 0, gapSeconds = 0 } = options;
  const { scoopSemitones = 0, vibratoSemitones = 0, seed = 1 } = options;
  const random = seededRandom(seed);
  const line = new Array<number>(LEAD_FRAMES).fill(0);
  let { key = 0 } = options;
  let pitch = 0;
  notes.forEach(({ start, end, midi }, i) => {
    const next = notes[i + 1]?.start ?? end;
    const framesPerSecond = (FRAMES_PER_SECOND / tempo) * 2 ** (unevenness * normal(random));
    const frames = Math.round((next - start) * framesPerSecond);
    const restFrames = next - end > 0.2 ? (next - end) * framesPerSecond : 0;
    const voicedFrames = midi && frames - Math.max(restFrames, Math.min(frames / 3, gapSeconds * FRAMES_PER_SECOND));
    key += driftSemitones * normal(random);
    const aim = midi + key + errorSemitones * normal(random);
    for (let frame = 0; frame < frames; frame++) {
      if (frame >= voicedFrames) pitch = 0;
      else pitch = pitch ? pitch + GLIDE * (aim - pitch) : aim - scoopSemitones;
      const swing = vibratoSemitones * Math.sin((2 * Math.PI * VIBRATO_HZ * line.length) / FRAMES_PER_SECOND);
      line.push(pitch && pitch + swing);
    }
  });
  return [...line, ...new Array<number>(LEAD_FRAMES).fill(0)];
}
