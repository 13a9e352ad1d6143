// Model labels for a song with a band: its karaoke chart says roughly what is sung, and the tracker says exactly.
import { FRAMES_PER_SECOND } from '../../src/methods/method.ts';
import { CANDIDATES, CANDIDATES_PER_OCTAVE, candidateHz, hzToCandidate } from '../../src/methods/wacf-net/layout.ts';
import { UNKNOWN } from '../data/source.ts';

/** Times are in frames. A spoken or rapped syllable has no candidate. */
export interface ChartNote {
  start: number;
  end: number;
  candidate?: number;
}

/** For each frame, the chance of each candidate. */
export type Beliefs = Float32Array[];

/** A singer strays this many candidates, 125 cents, from a chart's note. */
const STRAY = 5;
/** Within a note, even so faint a belief in its pitch is right. Around it, the belief must be firm. */
const FAINT = 0.02;
const FIRM = 0.5;
const EDGE_FRAMES = 3;
const SPILL_FRAMES = 15;
/** Further than this from every note, nobody sings. */
const SILENT_FRAMES = 35;
const PASSAGE_NOTES = 4;
const MIDDLE_C_HZ = 261.63;

/** Only the plain form of UltraStar that the pool's charts have. Spoken syllables matter here, so `readSong` will not do. */
export function readChart(text: string): ChartNote[] {
  const header = (name: string) => Number(new RegExp(`^#${name}:(.*)`, 'm').exec(text)?.[1].replace(',', '.') ?? 0);
  const frameOf = (beat: number) =>
    Math.round(FRAMES_PER_SECOND * (header('GAP') / 1000 + (15 * beat) / header('BPM')));
  return [...text.matchAll(/^([:*FRG]) +(-?\d+) +(\d+) +(-?\d+)/gm)].map(([, kind, beat, beats, semitones]) => ({
    start: frameOf(Number(beat)),
    end: frameOf(Number(beat) + Number(beats)),
    candidate: ':*'.includes(kind) ? Math.round(hzToCandidate(MIDDLE_C_HZ * 2 ** (Number(semitones) / 12))) : undefined,
  }));
}

function massNear(chances: Float32Array | undefined, candidate: number, reach: number): number {
  let mass = 0;
  for (let near = candidate - reach; near <= candidate + reach; near++) mass += chances?.[near] ?? 0;
  return mass;
}

function likeliestNear(chances: Float32Array, candidate: number): { hz: number; mass: number } {
  let [best, mass] = [candidate, 0];
  for (let near = Math.max(2, candidate - STRAY); near <= Math.min(CANDIDATES - 3, candidate + STRAY); near++) {
    const own = massNear(chances, near, 2);
    if (own > mass) [best, mass] = [near, own];
  }
  const moment = [-2, -1, 1, 2].reduce((sum, offset) => sum + offset * chances[best + offset], 0);
  return { hz: candidateHz(best + moment / (mass || 1)), mass };
}

function agreement(notes: ChartNote[], beliefs: Beliefs, octaves = 0): number {
  let mass = 0;
  for (const { start, end, candidate } of notes)
    for (let frame = start; candidate !== undefined && frame < end; frame++)
      mass += massNear(beliefs[frame], candidate + octaves * CANDIDATES_PER_OCTAVE, 3);
  return mass;
}

/** A chart's octave is arbitrary and its clock is rough, so both are moved to where the tracker agrees most. */
export function fitChart(notes: ChartNote[], beliefs: Beliefs): ChartNote[] {
  let [best, bestMass] = [notes, 0];
  for (let octaves = -6; octaves <= 2; octaves++)
    for (let lateFrames = -24; lateFrames <= 24; lateFrames += 2) {
      const moved = notes.map(({ start, end, candidate }) => ({
        start: start + lateFrames,
        end: end + lateFrames,
        candidate: candidate === undefined ? undefined : candidate + octaves * CANDIDATES_PER_OCTAVE,
      }));
      const mass = agreement(moved, beliefs);
      if (mass > bestMass) [best, bestMass] = [moved, mass];
    }
  // A chart may also leave out a leap of an octave that a whole passage makes.
  return best.map((note, index) => {
    const passage = best.slice(Math.max(0, index - PASSAGE_NOTES), index + PASSAGE_NOTES + 1);
    const [below, own, above] = [-1, 0, 1].map((octaves) => agreement(passage, beliefs, octaves));
    return own > Math.max(below, above) ? note : { ...note, candidate: undefined };
  });
}

/** Calls `visit` for each frame from `reach` frames before each sung note to as many after it. */
function eachFrame(
  notes: ChartNote[],
  beliefs: Beliefs,
  reach: number,
  visit: (frame: number, likeliest: { hz: number; mass: number }) => void,
): void {
  for (const { start, end, candidate } of notes)
    for (let frame = Math.max(0, start - reach); frame < Math.min(beliefs.length, end + reach); frame++)
      if (candidate !== undefined) visit(frame, likeliestNear(beliefs[frame], candidate));
}

/** The lead singer's pitch in each frame. */
export function labelSinger(notes: ChartNote[], beliefs: Beliefs): number[] {
  const labels = beliefs.map(() => 0);
  for (const { start, end } of notes) labels.fill(UNKNOWN, Math.max(0, start - SILENT_FRAMES), end + SILENT_FRAMES);
  for (const [reach, leastMass] of [
    [SPILL_FRAMES, FIRM],
    [-EDGE_FRAMES, FAINT],
  ])
    eachFrame(notes, beliefs, reach, (frame, { hz, mass }) => {
      if (mass >= leastMass) labels[frame] = hz;
    });
  return labels;
}

/** For the difference of the channels, which serves as a band alone: unknown wherever the voice is in it too. */
export function labelBand(notes: ChartNote[], beliefs: Beliefs): number[] {
  const labels = beliefs.map(() => 0);
  eachFrame(notes, beliefs, SPILL_FRAMES, (frame, { mass }) => {
    if (mass >= FIRM / 2) labels.fill(UNKNOWN, Math.max(0, frame - SPILL_FRAMES), frame + SPILL_FRAMES);
  });
  return labels;
}
