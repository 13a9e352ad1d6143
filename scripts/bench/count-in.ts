// The guard against the page's own sound, in simulated rooms with nobody singing, and on voices with no count-in.
import { clicksSound, mix, notesSound, shifted } from '../../src/app/playback/sounds.ts';
import { decibelsToGain, midiToHz, rootMeanSquare } from '../../src/dsp/units.ts';
import { compare } from '../../src/practice/compare/compare.ts';
import { hearsCountIn } from '../../src/practice/count-in.ts';
import { toFrame } from '../../src/practice/melody.ts';
import { markOf } from '../../src/practice/review.ts';
import { NOISE_KINDS, synthesiseNoise } from '../../src/synthesis/noise.ts';
import { normal, type Random, seededRandom } from '../../src/synthesis/random.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { hasCorpus, readRecording, recordingNames } from '../corpus.ts';

const RATE = 8000;
const BEAT_SECONDS = 0.6;
const MODEL_START = 2.7;
const NOTES = [60, 64, 67, 60].map((midi, i) => ({ start: 0.6 * i, end: 0.6 * i + 0.56, midi }));
const REVERBERATION_SECONDS = [0, 0.3, 0.6, 1.2];
const ECHOES = 300;
const ROOMS_EACH = 2;

/** The echoes together are as strong as the direct sound. */
function inRoom(dry: Float32Array, rt60Seconds: number, random: Random): Float32Array {
  const wet = dry.slice();
  for (let echo = 0; rt60Seconds > 0 && echo < ECHOES; echo++) {
    const share = random() / 2;
    const delay = Math.round(share * rt60Seconds * RATE);
    const gain = normal(random) * decibelsToGain(-60 * share) * Math.sqrt(Math.log(1000) / ECHOES);
    for (let n = delay; n < wet.length; n++) wet[n] += gain * dry[n - delay];
  }
  return wet;
}

export default async function benchCountIn(): Promise<void> {
  const random = seededRandom(1);
  const dry = new Float32Array(5.2 * RATE);
  const model = notesSound(NOTES.map((note) => ({ ...note, hz: midiToHz(note.midi) })));
  await mix(clicksSound([0.3, 0.9, 1.5, 2.1]), shifted(model, MODEL_START)).addTo(dry, 0, RATE);
  const rooms = REVERBERATION_SECONDS.flatMap((seconds) =>
    Array.from({ length: ROOMS_EACH }, () => inRoom(dry, seconds, random)),
  );
  for (const snrDb of [30, 10, 0, -5, -10]) {
    const missedScores: number[] = [];
    for (const room of rooms) {
      for (const kind of NOISE_KINDS) {
        const noise = synthesiseNoise(kind, dry.length, RATE, random);
        const gain =
          (decibelsToGain(-snrDb) * rootMeanSquare(room.subarray(MODEL_START * RATE))) / rootMeanSquare(noise);
        const heard = room.map((sample, n) => 0.2 * (sample + gain * noise[n]));
        if (hearsCountIn(heard, RATE, BEAT_SECONDS)) continue;
        const frames = trackSamples(heard, RATE).slice(toFrame(MODEL_START));
        missedScores.push(markOf(compare({ notes: NOTES }, { frames }, { sameKey: true, sameTime: true })));
      }
    }
    console.log(
      `Model ${snrDb} dB above the noise: missed in ${missedScores.length} of ${rooms.length * NOISE_KINDS.length}, ` +
        `scoring at most ${Math.max(0, ...missedScores).toFixed(2)}`,
    );
  }
  if (!hasCorpus) return;
  const alarms = ['speech', 'singing'].flatMap((folder) =>
    recordingNames(folder).map((name) => {
      const { samples, sampleRate } = readRecording(folder, `${name}.wav`);
      return hearsCountIn(samples.subarray(0, 5.2 * sampleRate), sampleRate, BEAT_SECONDS);
    }),
  );
  console.log(`False alarms in speech and singing: ${alarms.filter(Boolean).length} of ${alarms.length} clips`);
}
