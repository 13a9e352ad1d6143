// A peer's scores in one cell with every choice of its settings. They take long, and change seldom, so they are kept.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decibelsToGain, rootMeanSquare } from '../../src/dsp/units.ts';
import { type PitchPair, pitchReader } from '../../src/evaluation/align.ts';
import { f1Score, octaveErrors } from '../../src/evaluation/metrics.ts';
import type { LabelledClip } from '../corpus.ts';
import { PEERS_FOLDER, type Peer } from './peers.ts';
import type { Scores } from './results.ts';

const SHIFTS_MS = [-8, -4, 0, 4, 8];
/** Frames this far under a clip's loudest are called unvoiced. */
const GATES_DB = [null, 35, 25];
const CODE = ['tuning.ts', 'peers.ts', 'pitch.praat', 'run_swift_f0.py'];

export type CellScores = Omit<Scores, 'cells'>;

export const scorePairs = (pairs: PitchPair[]): CellScores => ({
  f1: f1Score(pairs) || 0,
  octaveErrors: octaveErrors(pairs) || 0,
});

/** The clip's scored frames, each with the level of the 20 ms around it as a share of the loudest. */
function framesOf({ samples, sampleRate, reference }: LabelledClip) {
  const levelAt = (time: number) =>
    rootMeanSquare(samples.subarray(Math.max(0, time - 0.01) * sampleRate, (time + 0.01) * sampleRate)) || 0;
  const frames = reference.map((frame) => ({ ...frame, level: levelAt(frame.time) }));
  const loudest = frames.reduce((most, { level }) => Math.max(most, level), Number.MIN_VALUE);
  return frames.filter(({ f0 }) => f0 >= 0).map((frame) => ({ ...frame, level: frame.level / loudest }));
}

function scoreSettings(peer: Peer, clips: LabelledClip[]): CellScores[] {
  const [tracked, frames] = [peer.track(clips), clips.map(framesOf)];
  const levels = frames.flat().map(({ level }) => level);
  return peer.thresholds.flatMap((threshold) => {
    const contours = tracked.map((at) => at(threshold));
    return SHIFTS_MS.flatMap((shiftMs) => {
      const pairs = contours.flatMap((contour, clip) => {
        const pitchAt = pitchReader(contour);
        return frames[clip].map(({ time, f0 }) => ({ referenceHz: f0, estimateHz: pitchAt(time - shiftMs / 1000) }));
      });
      return GATES_DB.map((gateDb) => {
        const floor = gateDb === null ? 0 : decibelsToGain(-gateDb);
        const gated = pairs.map((pair, i) =>
          levels[i] < floor ? { referenceHz: pair.referenceHz, estimateHz: 0 } : pair,
        );
        return { settings: { threshold, shiftMs, gateDb }, ...scorePairs(gated) };
      });
    });
  });
}

export function scorePeer(peer: Peer, clips: LabelledClip[]): CellScores[] {
  const key = createHash('sha256').update(peer.name);
  for (const file of CODE) key.update(readFileSync(join(import.meta.dirname, file)));
  for (const { samples, reference } of clips) key.update(samples).update(JSON.stringify(reference));
  const path = join(PEERS_FOLDER, `${key.digest('hex').slice(0, 16)}.json`);
  mkdirSync(PEERS_FOLDER, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(scoreSettings(peer, clips)));
  return JSON.parse(readFileSync(path, 'utf8'));
}
