import { hasCorpus, readRecording } from '../../corpus.ts';
import { AUDIO_SECONDS, benchmarkAudio, SAMPLE_RATE } from './race.ts';

/** What the races are run on. A generated voice is easier than a real one, so there is a recording too where it is found. */
export function racedSounds(): Record<string, Float32Array> {
  const sounds = { 'A generated voice': benchmarkAudio() };
  if (!hasCorpus) return sounds;
  const { samples } = readRecording('unlabelled', 'voice.wav');
  const looped = new Float32Array(AUDIO_SECONDS * SAMPLE_RATE).map((_, n) => samples[n % samples.length]);
  return { 'A recorded voice': looped, ...sounds };
}
