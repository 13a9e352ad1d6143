// Amateurs' attempts against every melody: does each score highest against its own?
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../../src/contour/statistics.ts';
import { decodeAudio } from '../../src/formats/audio/decode.ts';
import { readMidi } from '../../src/formats/songs/midi/read-midi.ts';
import { compare } from '../../src/practice/compare/compare.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { CORPUS, hasCorpus } from '../corpus.ts';

const LOW_SCORE = 0.3;

export default async function benchCompare(): Promise<void> {
  if (!hasCorpus) return console.log(`There are no recordings in ${CORPUS}.`);
  const names = readdirSync(join(CORPUS, 'songs')).sort();
  const read = (name: string) => readFileSync(join(CORPUS, 'songs', name));
  const modelNames = names.filter((name) => name.endsWith('.mid'));
  const songs = await Promise.all(modelNames.map((name) => readMidi(read(name))));
  const models = songs.map(({ parts, melodyPart }) => parts[melodyPart]);
  const own: number[] = [];
  const wrong: number[] = [];
  const beaten: string[] = [];
  for (const name of names.filter((each) => each.endsWith('.opus'))) {
    const { samples, sampleRate } = await decodeAudio(read(name));
    const frames = trackSamples(samples, sampleRate);
    const scores = models.map((model) => compare(model, { frames }).score);
    const [score] = scores.splice(modelNames.indexOf(`${name.split('-')[0]}.mid`), 1);
    own.push(score);
    wrong.push(...scores);
    if (scores.some((other) => other >= score)) beaten.push(name);
  }
  const lowPercent = (scores: number[]) =>
    ((100 * scores.filter((score) => score < LOW_SCORE).length) / scores.length).toFixed(1);
  console.log(
    `Highest against its own melody: ${own.length - beaten.length} of ${own.length} (not ${beaten.join(', ')})`,
  );
  for (const [name, scores] of [
    ['its own melody', own],
    ['a wrong one', wrong],
  ] as const) {
    console.log(
      `Against ${name}: median ${median(scores).toFixed(2)}; ${lowPercent(scores)}% of ${scores.length} under ${LOW_SCORE}`,
    );
  }
}
