// The charted songs, decoded and labelled once.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS, readReference } from '../../scripts/corpus.ts';
import { CentreFilter } from '../../src/dsp/centre-filter.ts';
import { Workspace } from '../../src/dsp/kernels/workspace.ts';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { joinBlocks } from '../../src/formats/audio/audio-stream.ts';
import { bytesSource } from '../../src/formats/audio/byte-source.ts';
import { openChannels } from '../../src/formats/audio/decode.ts';
import { decodeWav, encodeWav } from '../../src/formats/audio/wav.ts';
import { FRAMES_PER_SECOND } from '../../src/methods/method.ts';
import { CANDIDATES, HOP_SAMPLES, RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { withHindsight } from '../../src/methods/wacf-net/scorer/hindsight.ts';
import { LiveScorer } from '../../src/methods/wacf-net/scorer/scorer.ts';
import { eachFeatures } from '../data/dataset.ts';
import { type Clip, filesIn, POOL_RATE_HZ } from '../data/pool.ts';
import { type Beliefs, fitChart, labelBand, labelSinger, readChart } from './chart.ts';

export const SONGS_FOLDER = 'pool/karaoke';
const HELD_OUT = /^validation-|-(flickr|not-about-you)$/;
/** A stretch without singing that is this long serves as a band. */
const INTERLUDE_FRAMES = 250;

/** A song as a mono file gives it, as the centre filter does, and the difference of its channels. */
const VERSIONS = ['mid', 'centre', 'side'] as const;
export type Songs = Record<(typeof VERSIONS)[number] | 'interludes', Clip[]>;

async function versionsOf(path: string): Promise<Record<(typeof VERSIONS)[number], Float32Array>> {
  const stream = await openChannels(bytesSource(readFileSync(path)));
  const [mid, side, centre]: Float32Array[][] = [[], [], []];
  const filter = new CentreFilter(stream.sampleRate, RATE_HZ, (block) => centre.push(block));
  for await (const [left, right = left] of stream.blocks()) {
    mid.push(left.map((sample, n) => (sample + right[n]) / 2));
    side.push(left.map((sample, n) => (sample - right[n]) / 2));
    filter.push(mid[mid.length - 1], side[side.length - 1]);
  }
  filter.flush();
  const resample = (blocks: Float32Array[]) => resampleAll(joinBlocks(blocks), stream.sampleRate, RATE_HZ);
  return { mid: resample(mid), centre: joinBlocks(centre), side: resample(side) };
}

function beliefsOf(samples: Float32Array): Beliefs {
  const workspace = new Workspace();
  const scorer = withHindsight(new LiveScorer(workspace), workspace);
  const beliefs: Beliefs = [];
  eachFeatures(samples, Math.floor(samples.length / HOP_SAMPLES) - 10, true, workspace, (features) => {
    scorer.step(features);
    const highest = Math.max(...scorer.scores);
    const weights = scorer.scores.map((score) => Math.exp(score - highest));
    const total = weights.reduce((sum, weight) => sum + weight);
    beliefs.push(weights.subarray(0, CANDIDATES).map((weight) => weight / total));
  });
  return beliefs.slice(scorer.waitedFrames);
}

/** Decodes and labels, into the folder `cache`, the songs that have not been yet. */
export async function prepareSongs(cache: string): Promise<void> {
  mkdirSync(cache, { recursive: true });
  for (const name of filesIn(join(CORPUS, SONGS_FOLDER))) {
    if (existsSync(join(cache, `${name}.done`))) continue;
    const folder = join(CORPUS, SONGS_FOLDER, name);
    const audio = filesIn(folder).find((file) => file.startsWith('audio.'));
    if (!audio) throw new Error(`${folder} has no recording. Name it "audio", as in "audio.mp3".`);
    const versions = await versionsOf(join(folder, audio));
    const beliefs = beliefsOf(versions.centre);
    const notes = fitChart(readChart(readFileSync(join(folder, 'song.txt'), 'latin1')), beliefs);
    const singer = labelSinger(notes, beliefs);
    const labels = { mid: singer, centre: singer, side: labelBand(notes, beliefsOf(versions.side)) };
    for (const version of VERSIONS) {
      const samples = resampleAll(versions[version], RATE_HZ, POOL_RATE_HZ).map((sample) => 0.7 * sample);
      writeFileSync(join(cache, `${name}.${version}.wav`), encodeWav({ samples, sampleRate: POOL_RATE_HZ }));
      const rows = labels[version].map((f0, frame) => `${frame / FRAMES_PER_SECOND},${f0.toFixed(2)}\n`);
      writeFileSync(join(cache, `${name}.${version}.csv`), `time,f0\n${rows.join('')}`);
    }
    writeFileSync(join(cache, `${name}.done`), '');
    const charted = notes.reduce((frames, { start, end }) => frames + end - start, 0);
    console.log(`${name}: ${singer.filter((hz) => hz > 0).length} frames labelled as sung, of ${charted} charted`);
  }
}

function interludesOf({ name, samples, reference }: Clip): Clip[] {
  const clips: Clip[] = [];
  const samplesPerFrame = POOL_RATE_HZ / FRAMES_PER_SECOND;
  for (let start = 0, end = 0; end <= reference.length; end++) {
    if (reference[end]?.f0 === 0) continue;
    if (end - start >= INTERLUDE_FRAMES)
      clips.push({ name, samples: samples.subarray(start * samplesPerFrame, end * samplesPerFrame), reference: [] });
    start = end + 1;
  }
  return clips;
}

export function readSongs(cache: string, side: 'training' | 'validation'): Songs {
  const names = filesIn(join(CORPUS, SONGS_FOLDER)).filter((name) => HELD_OUT.test(name) === (side === 'validation'));
  const [mid, centre, sides] = VERSIONS.map((version) =>
    names.map((name) => ({
      name,
      samples: decodeWav(readFileSync(join(cache, `${name}.${version}.wav`))).samples,
      reference: readReference(join(cache, `${name}.${version}.csv`)),
    })),
  );
  return { mid, centre, side: sides, interludes: [...mid, ...centre].flatMap(interludesOf) };
}
