import { clamp, midiToHz } from '../../dsp/units.ts';
import { mixAtSnr, synthesiseNoise } from '../../synthesis/noise.ts';
import { seededRandom } from '../../synthesis/random.ts';
import { synthesiseVoice, VOWELS, type Vowel } from '../../synthesis/voice.ts';

const SAMPLE_RATE = 16_000;
const ROOM_SNR_DB = 42;
const PHRASE_GAIN = 0.4;
const GLIDE_SECONDS = 0.09;
const VIBRATO = { hz: 5.5, semitones: 0.35, onsetSeconds: 0.35 };

/** A MIDI number (0 is a breath), its length in seconds, and its vowel. */
const PHRASE: [number, number, Vowel][] = [
  [0, 0.1, 'a'],
  [57, 0.9, 'a'],
  [60, 0.45, 'a'],
  [62, 0.45, 'e'],
  [64, 1.5, 'a'],
  [0, 0.35, 'a'],
  [67, 0.6, 'o'],
  [64, 0.45, 'o'],
  [62, 0.45, 'a'],
  [60, 1.1, 'a'],
  [0, 0.3, 'a'],
  [59, 0.45, 'e'],
  [55, 0.45, 'o'],
  [57, 1.6, 'a'],
  [0, 0.5, 'a'],
];

/** The note at an instant, how long it has sounded, and how far the glide from the one before has come. */
function noteAt(time: number) {
  let index = 0;
  let age = time;
  while (index < PHRASE.length - 1 && age >= PHRASE[index][1]) age -= PHRASE[index++][1];
  const glide = 0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, age / GLIDE_SECONDS));
  return { note: PHRASE[index], before: PHRASE[Math.max(0, index - 1)], age, glide };
}

function pitch(time: number): number {
  const { note, before, age, glide } = noteAt(time);
  if (note[0] === 0) return 0;
  const from = before[0] || note[0] - 1;
  const depth = VIBRATO.semitones * clamp((age - VIBRATO.onsetSeconds) / VIBRATO.onsetSeconds, 0, 1);
  return midiToHz(from + glide * (note[0] - from) + depth * Math.sin(2 * Math.PI * VIBRATO.hz * age));
}

function formants(time: number): number[] {
  const { note, before, glide } = noteAt(time);
  return VOWELS[before[2]].map((hz, index) => hz + glide * (VOWELS[note[2]][index] - hz));
}

export function singDemoPhrase(): { samples: Float32Array; sampleRate: number } {
  const sampleRate = SAMPLE_RATE;
  const seconds = PHRASE.reduce((sum, [, length]) => sum + length, 0);
  const roughness = { jitter: 0.002, shimmer: 0.02, breathiness: 0.03 };
  const { samples } = synthesiseVoice({ sampleRate, seconds, pitch, vowel: formants, ...roughness });
  // In digital silence the formants ring on for ever after each note, and that has a pitch of its own.
  const room = synthesiseNoise('white', samples.length, sampleRate, seededRandom(1));
  return { samples: mixAtSnr(samples, room, ROOM_SNR_DB), sampleRate };
}

type Sound = ReturnType<typeof singDemoPhrase>;

/** Once started, plays a file, or else the phrase, over and over: aloud, as well as into whatever is connected. */
export function prepareLoop(context: AudioContext, file?: Sound): AudioScheduledSourceNode {
  const { samples, sampleRate } = file ?? singDemoPhrase();
  const buffer = new AudioBuffer({ sampleRate, length: samples.length });
  buffer.getChannelData(0).set(samples);
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  source.connect(new GainNode(context, { gain: file ? 1 : PHRASE_GAIN })).connect(context.destination);
  return source;
}
