// Writes episodes as the features that the tracker itself computes, for fit.py to read.
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { type Shorts, Workspace } from '../../src/dsp/kernels/workspace.ts';
import { Framer } from '../../src/methods/framer.ts';
import { FRAMES_PER_SECOND } from '../../src/methods/method.ts';
import { Features } from '../../src/methods/wacf-net/features/features.ts';
import * as layout from '../../src/methods/wacf-net/layout.ts';
import { MainsMarks } from '../../src/methods/wacf-net/scorer/mains.ts';
import { HINDSIGHT_SHAPE, LIVE_SHAPE, POOLED_GAIN } from '../../src/methods/wacf-net/scorer/shapes.ts';
import { logBetween, seededRandom } from '../../src/synthesis/random.ts';
import { type Episode, Episodes } from './episodes.ts';
import type { Pool } from './pool.ts';
import { chance, drawKey } from './signal.ts';
import { SOURCE_SHARES, type SourceKind, VALIDATION_KINDS } from './sources.ts';

/** Training walks through an episode in chunks, carrying the network's state from one to the next. */
const CHUNK_FRAMES = 32;
/** Features are stored in bytes, without their lowest bits. */
const DROPPED_BITS = 3;
/** A steady sound has taught all it can in a second, so its time is often shared among several short episodes. */
const BRIEF_SHARES: Partial<Record<SourceKind, number>> = {
  tone: 0.85,
  nothing: 0.6,
  string: 0.5,
  singer: 0.4,
  held: 0.75,
};
/** Hum, low strings and held notes last long after anything said what they were, and outlast the network's memory. */
const LONG_SHARES: Partial<Record<SourceKind, number>> = { nothing: 0.1, string: 0.12, held: 0.17 };
const VALIDATION_CHUNKS = 12;
const VALIDATION_SEED = 0;
const VALIDATION_EPISODES = 400;
const LONG_NOTE_CHUNKS = 36;
const LONG_NOTES = 64;

const { RATE_HZ, HOP_SAMPLES, SAMPLES_AFTER, SAMPLES_BEFORE, FEATURES } = layout;

export type DrawnEpisode = Episode & { kind: string; frames: number };

const drawEpisode = (episodes: Episodes, kind: SourceKind, chunks: number): DrawnEpisode => ({
  ...episodes.draw(kind, (chunks * CHUNK_FRAMES + 10) * HOP_SAMPLES),
  kind,
  frames: chunks * CHUNK_FRAMES,
});

export function* trainingEpisodes(pool: Pool, seed: number, frames: number): Generator<DrawnEpisode> {
  const random = seededRandom(seed);
  const episodes = new Episodes(pool, random);
  for (let drawn = 0; drawn < frames;) {
    const kind = drawKey(random, SOURCE_SHARES);
    const lasts = kind in LONG_SHARES && kind !== 'held';
    const long = chance(random, LONG_SHARES[kind] ?? 0.04);
    const chunks = long ? logBetween(random, 25, lasts ? 45 : 90) : logBetween(random, 7, 22);
    const brief = !long && chance(random, BRIEF_SHARES[kind] ?? 0);
    for (let left = Math.round(chunks); left > 0;) {
      const taken = Math.round(brief ? logBetween(random, 2.5, 5.5) : chunks);
      const episode = drawEpisode(episodes, kind, taken);
      left -= taken;
      drawn += episode.frames;
      yield episode;
    }
  }
}

/** Always the same ones, of speakers, rooms and noises that training never hears, and then long notes among those. */
export function* validationEpisodes(pool: Pool): Generator<DrawnEpisode> {
  const episodes = new Episodes(pool, seededRandom(VALIDATION_SEED));
  for (let index = 0; index < VALIDATION_EPISODES; index++)
    yield drawEpisode(episodes, VALIDATION_KINDS[index % VALIDATION_KINDS.length], VALIDATION_CHUNKS);
  for (let index = 0; index < LONG_NOTES; index++) yield drawEpisode(episodes, 'held', LONG_NOTE_CHUNKS);
}

/** `hidesMains` shows the marks of the mains only as the tracker does. `samples` must outlast the frames by 0.1 s. */
export function eachFeatures(
  samples: Float32Array,
  frames: number,
  hidesMains: boolean,
  workspace: Workspace,
  visit: (features: Shorts) => void,
): void {
  const framer = new Framer(
    RATE_HZ,
    { rateHz: RATE_HZ, samplesBefore: SAMPLES_BEFORE, samplesAfter: SAMPLES_AFTER },
    workspace,
  );
  const features = new Features(workspace);
  const mains = new MainsMarks(features.values);
  for (let frame = 0, read = 0; frame < frames;) {
    read = framer.write(samples, read);
    if (!framer.nextFrame()) continue;
    features.compute(framer.frame, framer.frame.length);
    if (hidesMains) mains.showIfFaint();
    visit(features.values);
    frame++;
  }
}

function featuresOf({ samples, frames }: DrawnEpisode, hidesMains: boolean): Int8Array {
  // Offset by 128, so that the array does the clamping.
  const stored = new Uint8ClampedArray(frames * FEATURES);
  const offset = (128 << DROPPED_BITS) + (1 << (DROPPED_BITS - 1));
  let at = 0;
  eachFeatures(samples, frames, hidesMains, new Workspace(), (values) => {
    const own = stored.subarray(at);
    for (let i = 0; i < FEATURES; i++) own[i] = (values[i] + offset) >> DROPPED_BITS;
    at += FEATURES;
  });
  const words = new Int32Array(stored.buffer);
  for (let i = 0; i < words.length; i++) words[i] ^= 0x80808080;
  return new Int8Array(stored.buffer);
}

/** Writes `<path>.features` and `<path>.labels`, and last `<path>.json`, which marks them as whole. */
export function writeShard(
  path: string,
  drawn: Iterable<DrawnEpisode>,
  { chunkFrames = CHUNK_FRAMES, hidesMains = false } = {},
): void {
  const featureFile = openSync(`${path}.features`, 'w');
  const labelFile = openSync(`${path}.labels`, 'w');
  const episodes = [];
  for (const episode of drawn) {
    const { kind, condition, frames, pitchAt } = episode;
    writeSync(featureFile, featuresOf(episode, hidesMains));
    writeSync(
      labelFile,
      Float32Array.from({ length: frames }, (_, frame) => pitchAt(frame / FRAMES_PER_SECOND)),
    );
    episodes.push({ kind, condition, chunks: frames / chunkFrames });
  }
  closeSync(featureFile);
  closeSync(labelFile);
  writeFileSync(`${path}.json`, JSON.stringify(episodes));
}

/** What the Python needs to know of the features and the networks. */
export const describeLayout = (chunkFrames = CHUNK_FRAMES, hindsight = HINDSIGHT_SHAPE): string =>
  JSON.stringify({
    chunk_frames: chunkFrames,
    stored_unit: layout.UNIT >> DROPPED_BITS,
    features: FEATURES,
    summary_start: layout.SUMMARY_START,
    positions: layout.POSITIONS,
    candidates: layout.CANDIDATES,
    candidates_per_octave: layout.CANDIDATES_PER_OCTAVE,
    lowest_hz: layout.LOWEST_CANDIDATE_HZ,
    groups: layout.FEATURE_GROUPS,
    pooled_gain: POOLED_GAIN,
    live: LIVE_SHAPE,
    hindsight,
  });
