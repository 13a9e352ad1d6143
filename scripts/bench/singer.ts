// How fast the singer is found in a band, decoding included, against the ordinary tracker for recordings.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyseStream } from '../../src/formats/audio/analyse-stream.ts';
import { bytesSource } from '../../src/formats/audio/byte-source.ts';
import { type MonoStream, openAudio } from '../../src/formats/audio/decode.ts';
import { findMelody } from '../../src/formats/audio/find-melody.ts';
import { findSinger } from '../../src/formats/audio/find-singer.ts';
import { RecordingTracker } from '../../src/tracker/recording-tracker.ts';
import { CORPUS } from '../corpus.ts';

const SONG = join(CORPUS, 'pool/karaoke/jonathan-coulton-flickr/audio.opus');
const WAYS = {
  'track --smooth': (audio: MonoStream) => analyseStream(audio, {}, RecordingTracker),
  'track --singer': (audio: MonoStream) => findSinger(audio, {}),
  'melody, as the page finds it': findMelody,
};

export default async function benchmark(): Promise<void> {
  for (const [name, analyse] of Object.entries(WAYS)) {
    const began = performance.now();
    const { durationSeconds } = await analyse(await openAudio(bytesSource(readFileSync(SONG))));
    console.log(`${name}: ${((1000 * durationSeconds) / (performance.now() - began)).toFixed(1)} times real time`);
  }
}
