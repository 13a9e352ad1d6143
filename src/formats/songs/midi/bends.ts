// Pitch bend and tuning, which move a channel's notes from the keys that were struck.
import type { MelodyNote } from '../../../practice/melody.ts';
import type { MidiEvent } from './events.ts';

/** From `seconds` on, the channel sounds this many semitones higher. */
export interface Bend {
  seconds: number;
  semitones: number;
}

interface Stretch extends Bend {
  length: number;
}

const CONTROLLER = {
  dataCoarse: 6,
  dataFine: 38,
  otherFine: 98,
  otherCoarse: 99,
  chooseFine: 100,
  chooseCoarse: 101,
  reset: 121,
};
/** A bend that rests this long on another semitone is a new note. A briefer one is a scoop or a vibrato. */
const HELD_SECONDS = 0.15;
/** Bounds the work for a note under thousands of bends. */
const MAX_BENDS_IN_NOTE = 2000;

export function bendsOf(events: readonly MidiEvent[]): Bend[] {
  const bends: Bend[] = [{ seconds: 0, semitones: 0 }];
  // The first three registered parameters, each with a coarse and a fine byte.
  const parameters = [
    [2, 0],
    [64, 0],
    [64, 0],
  ];
  const [range, fineTuning, coarseTuning] = parameters;
  let chosen = [127, 127];
  let wheel = 0;
  for (const event of events) {
    if (event.type === 'pitchBend') wheel = event.bend;
    else if (event.type === 'controller') {
      const { controller, value } = event;
      const parameter = chosen[0] === 0 ? parameters[chosen[1]] : undefined;
      if (controller === CONTROLLER.chooseCoarse) chosen[0] = value;
      else if (controller === CONTROLLER.chooseFine) chosen[1] = value;
      else if (controller === CONTROLLER.otherCoarse || controller === CONTROLLER.otherFine) chosen = [127, 127];
      else if (controller === CONTROLLER.dataCoarse && parameter) parameter[0] = value;
      else if (controller === CONTROLLER.dataFine && parameter) parameter[1] = value;
      else if (controller === CONTROLLER.reset) [wheel, chosen] = [0, [127, 127]];
    }
    const tuning = coarseTuning[0] - 64 + (fineTuning[0] + fineTuning[1] / 128 - 64) / 64;
    const semitones = tuning + wheel * (range[0] + range[1] / 100);
    if (semitones !== bends[bends.length - 1].semitones) bends.push({ seconds: event.seconds, semitones });
  }
  return bends;
}

const lengthOf = (stretches: readonly Stretch[]) => stretches.reduce((total, { length }) => total + length, 0);

/** The median over time, to the cent. */
function usualBend(stretches: readonly Stretch[]): number {
  let left = lengthOf(stretches) / 2;
  for (const { semitones, length } of stretches.toSorted((a, b) => a.semitones - b.semitones)) {
    left -= length;
    if (left <= 0) return Math.round(100 * semitones) / 100;
  }
  return 0;
}

/** The runs in which the bend rests on one semitone, each on another than the last. */
function heldRuns(stretches: readonly Stretch[]): Stretch[][] {
  const runs: Stretch[][] = [];
  for (const stretch of stretches) {
    const run = runs.at(-1);
    if (run && Math.round(run[0].semitones) === Math.round(stretch.semitones)) run.push(stretch);
    else runs.push([stretch]);
  }
  const held = runs.filter((run) => lengthOf(run) >= HELD_SECONDS);
  return held.filter((run, i) => i === 0 || Math.abs(usualBend(run) - usualBend(held[i - 1])) >= 0.5);
}

/** The notes at the pitches that they sound at. They must be in order of their starts, and so is the result. */
export function bendNotes(notes: readonly MelodyNote[], bends: readonly Bend[]): MelodyNote[] {
  let first = 0;
  const bent = notes.flatMap(({ start, end, midi }) => {
    while (bends[first + 1]?.seconds <= start) first++;
    const stretches: Stretch[] = [];
    for (let i = first; bends[i]?.seconds < end && i < first + MAX_BENDS_IN_NOTE; i++) {
      const seconds = Math.max(start, bends[i].seconds);
      const length = Math.min(end, bends[i + 1]?.seconds ?? end) - seconds;
      if (length > 0) stretches.push({ seconds, length, semitones: bends[i].semitones });
    }
    const runs = heldRuns(stretches);
    if (runs.length < 2) return [{ start, end, midi: midi + usualBend(stretches) }];
    return runs.map((run, i) => ({
      start: i === 0 ? start : run[0].seconds,
      end: runs[i + 1]?.[0].seconds ?? end,
      midi: midi + usualBend(run),
    }));
  });
  return bent.sort((a, b) => a.start - b.start);
}
