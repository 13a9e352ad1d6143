// A logarithmic pitch axis, marked in notes or in Hz, and the range that it shows.
import uPlot from 'uplot';
import { hzToMidi, midiToHz } from '../../dsp/units.ts';
import type { Look } from '../ui/appearance.ts';
import type { Sheet } from './sheet.ts';
import { axis } from './style.ts';

export type AxisUnit = 'notes' | 'hz';

export interface NoteScale {
  a4Hz: number;
  noteName: (midi: number) => string;
  /** Where a note lies, in a temperament that need not be equal. */
  hzOfKey: (midi: number) => number;
}

export const HZ_AXIS_EMS = 4.8;

const BLACK_KEYS = [1, 3, 6, 8, 10];
const isBlackKey = (midi: number) => BLACK_KEYS.includes(((midi % 12) + 12) % 12);

function notesBetween(minHz: number, maxHz: number, a4Hz: number): number[] {
  const lowest = Math.ceil(hzToMidi(minHz, a4Hz));
  return Array.from({ length: Math.floor(hzToMidi(maxHz, a4Hz)) - lowest + 1 }, (_, i) => lowest + i);
}

/** As many notes as have room for a name: all, the white keys, C, E and G, C and G, or C alone. */
export function noteTicks(minHz: number, maxHz: number, a4Hz: number, labelsThatFit: number): number[] {
  const semitonesPerLabel = (12 * Math.log2(maxHz / minHz)) / labelsThatFit;
  const sparser: [number, number[]][] = [
    [5, [0]],
    [3, [0, 7]],
    [1.1, [0, 4, 7]],
    [0.6, [0, 2, 4, 5, 7, 9, 11]],
  ];
  const kept = sparser.find(([limit]) => semitonesPerLabel > limit)?.[1];
  const notes = notesBetween(minHz, maxHz, a4Hz).filter((midi) => kept?.includes(midi % 12) ?? true);
  return notes.map((midi) => midiToHz(midi, a4Hz));
}

/** Within a decade, roundest first. */
const ROUND_NUMBERS = [
  10, 20, 50, 30, 40, 70, 15, 60, 80, 25, 12, 35, 90, 45, 18, 55, 22, 11, 14, 13, 16, 28, 17, 65, 75,
];

/** The roundest frequencies that have room for a label. */
export function hzTicks(minHz: number, maxHz: number, labelsThatFit: number): number[] {
  const leastRatio = (maxHz / minHz) ** (1.6 / labelsThatFit);
  const ticks: number[] = [];
  // Ticks outside the range compete too, which keeps those inside it still while it moves.
  for (const hz of ROUND_NUMBERS.flatMap((round) => [round, 10 * round, 100 * round])) {
    if (ticks.every((other) => Math.max(hz / other, other / hz) >= leastRatio)) ticks.push(hz);
  }
  return ticks.filter((hz) => hz >= minHz && hz <= maxHz).sort((a, b) => a - b);
}

const EVEN_STEPS_HZ = [5, 10, 20, 25, 50, 100];

/** Equal steps, which are easier to read between. Undefined for a range so wide that its low end would have too few. */
export function evenHzTicks(minHz: number, maxHz: number, labelsThatFit: number): number[] | undefined {
  const leastStepHz = maxHz * (1 - (minHz / maxHz) ** (1.3 / labelsThatFit));
  const stepHz = EVEN_STEPS_HZ.find((hz) => hz >= leastStepHz && hz <= minHz / 2);
  if (!stepHz) return undefined;
  const first = Math.ceil(minHz / stepHz);
  return Array.from({ length: Math.floor(maxHz / stepHz) - first + 1 }, (_, i) => (first + i) * stepHz);
}

/** For a y scale in Hz with `distr: 3`. */
export function pitchAxis(look: Look, unit: AxisUnit, notes: () => NoteScale, prefersEvenSteps = false): uPlot.Axis {
  const labelsThatFit = (plot: uPlot) => Math.max(1, plot.bbox.height / uPlot.pxRatio / (1.1 * look.fontSize));
  const keyAt = (hz: number) => Math.round(hzToMidi(hz, notes().a4Hz));
  const temper = (hz: number) => notes().hzOfKey(keyAt(hz));
  return axis(look, {
    size: (unit === 'hz' ? HZ_AXIS_EMS : 3.8) * look.fontSize,
    grid: { show: false },
    splits: (plot, _index, min, max) =>
      unit === 'hz'
        ? (prefersEvenSteps && evenHzTicks(min, max, labelsThatFit(plot))) || hzTicks(min, max, labelsThatFit(plot))
        : noteTicks(min, max, notes().a4Hz, labelsThatFit(plot)).map(temper),
    filter: (_plot, ticks) => ticks,
    values: (_plot, ticks) => ticks.map((hz) => (unit === 'hz' ? `${hz} Hz` : notes().noteName(keyAt(hz)))),
  });
}

/** Shades the rows of the black keys, as on a piano roll. */
export function drawKeyRows({ ctx, look, rangeHz, width, y }: Sheet, a4Hz: number): void {
  const edge = (midi: number) => Math.round(y(midiToHz(midi, a4Hz)));
  ctx.fillStyle = look.color('band');
  for (const midi of notesBetween(rangeHz[0] / 1.03, rangeHz[1] * 1.03, a4Hz).filter(isBlackKey)) {
    ctx.fillRect(0, edge(midi + 0.5), width, edge(midi - 0.5) - edge(midi + 0.5));
  }
}
