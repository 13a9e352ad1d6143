// Trains the scorer that finds the singer in a band: `npm run train:singer`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS } from '../../scripts/corpus.ts';
import { SINGER_SHAPE } from '../../src/methods/wacf-net/scorer/shapes.ts';
import { describeLayout } from '../data/dataset.ts';
import { filesIn } from '../data/pool.ts';
import { manifestOf, sha256 } from '../provenance.ts';
import { fail, Run, WEIGHTS_FOLDER } from '../run.ts';
import { CHUNK_FRAMES } from './mixes.ts';
import { prepareSongs, SONGS_FOLDER } from './songs.ts';
import { validate } from './validation.ts';

const FRAMES_PER_STEP = 260;

const songFolders = filesIn(join(CORPUS, SONGS_FOLDER)).map((song) => `${SONGS_FOLDER}/${song}`);
const songsManifest =
  manifestOf(CORPUS, songFolders) || fail(`No songs at ${join(CORPUS, SONGS_FOLDER)}. See training/README.md.`);
const startSha256 = sha256(
  ...['live', 'hindsight'].map((network) => readFileSync(join(WEIGHTS_FOLDER, `${network}.weights.json`))),
);
const run = new Run({
  stages: 14,
  steps: 1000,
  scripts: ['training/singer/main.ts', 'training/singer/write-shard.ts'],
  inputs: songsManifest + startSha256,
});

await run.prepare(describeLayout(CHUNK_FRAMES, SINGER_SHAPE));
const songs = join(run.folder, 'songs');
await prepareSongs(songs);
await run.fit(run.stages, FRAMES_PER_STEP, () => ['training/fit_singer.py', `--start=${WEIGHTS_FOLDER}`]);
const networks = { first: run.fitted('first'), second: run.fitted('second') };
run.publish('singer', { songsSha256: sha256(songsManifest), startSha256, ...networks });
writeFileSync(join(run.out, 'singer-manifest.sha256'), songsManifest);
const report = await validate(run.pool, songs, networks);
writeFileSync(join(run.out, 'singer-validation.txt'), report);
console.log(`${report}The weights are in ${run.out}.`);
