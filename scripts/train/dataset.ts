// Writes episodes as the features that the tracker itself computes, for fit.py to read.
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { Workspace } from '../../src/dsp/kernels/workspace.ts';
import { Framer } from '../../src/methods/framer.ts';
import { FRAMES_PER_SECOND } from '../../src/methods/method.ts';
import { Features } from '../../src/methods/wacf-net/features.ts';
import * as layout from '../../src/methods/wacf-net/layout.ts';
import { logBetween, type Random } from '../../src/synthesis/random.ts';
import { drawSourceKind, type EpisodeMaker, type SourceKind } from './episodes.ts';
import type { Source } from './recorded.ts';
import { chance } from './signal.ts';

/** Training walks through an episode in chunks, carrying the network's state from one to the next. */
const CHUNK_FRAMES = 32;
/** Features are stored in bytes, with this as 1. */
const STORED_UNIT = 64;
const UNKNOWN = -1000;
const UNVOICED = -500;

const { RATE_HZ, REACH_SAMPLES, FEATURES, CANDIDATES } = layout;
const HOP_SAMPLES = RATE_HZ / FRAMES_PER_SECOND;

/** The true candidate, with its fraction. A pitch well outside the range counts as unvoiced. */
function labelOf(hz: number): number {
  if (hz <= 0) return hz < 0 ? UNKNOWN : UNVOICED;
  const candidate = layout.hzToCandidate(hz);
  if (candidate < -4 || candidate > CANDIDATES + 4) return UNVOICED;
  return candidate < -0.5 || candidate > CANDIDATES - 0.5 ? UNKNOWN : candidate;
}

function featuresOf({ samples }: Source, frames: number): Int8Array {
  const workspace = new Workspace();
  // With only the gentle high-pass, so the network learns from worse rumble than it will meet.
  const framer = new Framer(
    RATE_HZ,
    { rateHz: RATE_HZ, samplesBefore: REACH_SAMPLES, samplesAfter: REACH_SAMPLES },
    workspace,
  );
  const features = new Features(workspace);
  const { values } = features;
  const stored = new Int8Array(frames * FEATURES);
  const shift = Math.log2(layout.UNIT / STORED_UNIT) | 0;
  const half = 1 << (shift - 1);
  for (let at = 0, read = 0; at < stored.length; ) {
    read = framer.write(samples, read);
    if (!framer.nextFrame()) continue;
    features.compute(framer.frame);
    for (let i = 0; i < FEATURES; i++) stored[at++] = Math.min(127, (values[i] + half) >> shift);
  }
  return stored;
}

/** Writes `<path>.features`, `<path>.labels` and `<path>.json`. */
export function writeDataset(
  path: string,
  frames: number,
  makeEpisode: EpisodeMaker,
  random: Random,
  kinds?: SourceKind[],
): void {
  const featureFile = openSync(`${path}.features`, 'w');
  const labelFile = openSync(`${path}.labels`, 'w');
  const episodes: { kind: SourceKind; chunks: number }[] = [];
  for (let written = 0; written < frames; ) {
    const kind = kinds ? kinds[episodes.length % kinds.length] : drawSourceKind(random);
    const chunks = kinds
      ? 12
      : Math.round(chance(random, 0.06) ? logBetween(random, 30, 80) : logBetween(random, 6, 24));
    const count = chunks * CHUNK_FRAMES;
    const episode = makeEpisode(kind, (count + 10) * HOP_SAMPLES, random);
    writeSync(featureFile, featuresOf(episode, count));
    writeSync(
      labelFile,
      Float32Array.from({ length: count }, (_, frame) => labelOf(episode.pitchAt(frame / FRAMES_PER_SECOND))),
    );
    episodes.push({ kind, chunks });
    written += count;
  }
  closeSync(featureFile);
  closeSync(labelFile);
  writeFileSync(`${path}.json`, JSON.stringify({ ...layout, CHUNK_FRAMES, STORED_UNIT, UNKNOWN, UNVOICED, episodes }));
}
