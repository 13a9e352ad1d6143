// A held vowel cut into "ha ha ha": a pause, a whisper, and then the voice. It gives a voicing decision something to decide.
import { rootMeanSquare } from '../../../../dsp/units.ts';
import { synthesiseVoice, type Vowel } from '../../../../synthesis/voice.ts';

const SYLLABLE_SECONDS = 0.7;
const WHISPER = { start: 0.06, end: 0.3 };
const VOICED = { start: 0.3, end: SYLLABLE_SECONDS };
const WHISPER_GAIN = 0.5;
/** So much breath that the pulses are lost in it. */
const WHISPER_BREATHINESS = 1000;
/** A frame this near an end of the voice is neither voiced nor unvoiced. */
const EDGE_SECONDS = 0.015;

function swell(seconds: number, { start, end }: typeof VOICED): number {
  const share = ((seconds % SYLLABLE_SECONDS) - start) / (end - start);
  return share > 0 && share < 1 ? Math.sqrt(Math.sin(Math.PI * share)) : 0;
}

/** Undefined at an edge. */
export function isVoicedInSyllables(seconds: number): boolean | undefined {
  const [before, after] = [-EDGE_SECONDS, EDGE_SECONDS].map((offset) => swell(seconds + offset, VOICED) > 0);
  return before === after ? before : undefined;
}

export function inSyllables(voice: Float32Array, sampleRate: number, vowel: Vowel): Float32Array {
  const seconds = voice.length / sampleRate;
  const whisper = synthesiseVoice({ sampleRate, seconds, vowel, pitch: 100, breathiness: WHISPER_BREATHINESS }).samples;
  const gain = (WHISPER_GAIN * rootMeanSquare(voice)) / rootMeanSquare(whisper);
  return voice.map(
    (sample, n) => sample * swell(n / sampleRate, VOICED) + gain * whisper[n] * swell(n / sampleRate, WHISPER),
  );
}
