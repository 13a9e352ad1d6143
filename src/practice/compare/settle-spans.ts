// The warp goes by pitch, so it gives most of a wrong note to a neighbour and leaves it only the slide between them.
// This cuts the voice into notes again, near where the warp did, as a listener would: a note is a level stretch of about
// its written length, whatever its pitch. Costs are in frames that lie a semitone off.
import type { Span } from '../../contour/contour.ts';
import { median } from '../../contour/statistics.ts';
import { type MelodyNote, toFrame } from '../melody.ts';
import { MIN_NOTE_FRAMES, pitchesIn } from './note-spans.ts';

const CELL_FRAMES = 3;
/** How far a boundary may move from where the warp put it. */
const REACH_CELLS = 45;
/** The tempo of the moment is taken from so many notes on each side. */
const TEMPO_NOTES = 4;
/** Shares of a note's expected length: for twice or half that length, for a wrong pitch, and for leaving it out. */
const COST = { length: 0.15, pitch: 0.2, missed: 0.35 };
/** For each break in the voice inside a note. */
const BREAK_COST = 8;
/** For each frame of voice that is given to no note, where the warp gave it to none either. */
const OUTSIDE_COST = 0.3;

/** A few frames of unbroken voice. */
interface Cell extends Span {
  midi: number;
  followsBreak: boolean;
}

/** A note, with the cells between which it may begin. */
interface Slot {
  midi: number;
  expectedFrames: number;
  missedCost: number;
  first: number;
  last: number;
}

function cellsOf(sung: readonly number[]): Cell[] {
  const cells: Cell[] = [];
  for (let from = 0; from < sung.length; from++) {
    if (!sung[from]) continue;
    let to = from + 1;
    while (to < from + CELL_FRAMES && sung[to]) to++;
    cells.push({ from, to, midi: sung[(from + to) >> 1], followsBreak: !sung[from - 1] });
    from = to - 1;
  }
  return cells;
}

/** Element n is the sum over the first n cells. */
function runningSum(cells: readonly Cell[], valueOfCell: (cell: Cell) => number): Float64Array {
  const sums = new Float64Array(cells.length + 1);
  for (let n = 0; n < cells.length; n++) sums[n + 1] = sums[n] + valueOfCell(cells[n]);
  return sums;
}

const apart = (a: number, b: number) => Math.min(1, Math.abs(a - b));

/** What it costs for the cells from `from` up to `to` to be this note. They lie between its first start and `end`. */
function costsOf(cells: readonly Cell[], slot: Slot, end: number): (from: number, to: number) => number {
  const near = cells.slice(slot.first, end);
  const frames = runningSum(near, ({ from, to }) => to - from);
  const breaks = runningSum(near, ({ followsBreak }) => Number(followsBreak));
  const wobbles = new Map<number, Float64Array>();
  return (from, to) => {
    if (from === to) return slot.missedCost;
    const [a, b] = [from - slot.first, to - slot.first];
    // Past the middle, the scoop is over. Rounding lets the many cells of a held note share one sum.
    const level = Math.round(8 * near[Math.floor(a + 0.6 * (b - a))].midi) / 8;
    const wobble = wobbles.get(level) ?? runningSum(near, (cell) => (cell.to - cell.from) * apart(cell.midi, level));
    wobbles.set(level, wobble);
    const doublings = Math.log2((frames[b] - frames[a]) / slot.expectedFrames);
    return (
      wobble[b] -
      wobble[a] +
      BREAK_COST * (breaks[b] - breaks[a + 1]) +
      slot.expectedFrames * (COST.length * doublings ** 2 + COST.pitch * apart(level, slot.midi))
    );
  };
}

/** The cheapest cell for each slot to begin at. The last slot is no note, but the end of the one before. */
function chooseStarts(cells: readonly Cell[], slots: readonly Slot[], edgeCost: (slot: number, at: number) => number) {
  const placesOf = ({ first, last }: Slot) => Array.from({ length: last - first + 1 }, (_, n) => first + n);
  let costs = placesOf(slots[0]).map((at) => edgeCost(0, at));
  const origins = slots.slice(1).map((next, i) => {
    const slot = slots[i];
    const costOf = costsOf(cells, slot, next.last);
    const origin = new Int32Array(next.last - next.first + 1);
    costs = placesOf(next).map((to) => {
      let best = Number.POSITIVE_INFINITY;
      for (let from = slot.first; from <= Math.min(slot.last, to); from++) {
        if (costs[from - slot.first] >= best) continue;
        const cost = costs[from - slot.first] + costOf(from, to);
        if (cost < best) [best, origin[to - next.first]] = [cost, from];
      }
      return best;
    });
    return origin;
  });
  const end = slots.length - 1;
  const totals = costs.map((cost, n) => cost + edgeCost(end, slots[end].first + n));
  const starts = [slots[end].first + totals.indexOf(Math.min(...totals))];
  for (let i = end; i > 0; i--) starts.push(origins[i - 1][starts[end - i] - slots[i].first]);
  return starts.reverse();
}

/** `sung` and `model` are lines, and `key` is the semitones from the model up to the singer. */
export function settleSpans(
  sung: readonly number[],
  model: readonly number[],
  notes: readonly MelodyNote[],
  warped: readonly (Span | undefined)[],
  key: number,
): (Span | undefined)[] {
  const [firstSung, lastSung] = [warped.findIndex(Boolean), warped.findLastIndex(Boolean)];
  if (firstSung < 0 || notes.length === 1) return [...warped];
  // A wrong first or last note may have been taken for singing outside the model.
  const [first, last] = [Math.max(0, firstSung - 1), Math.min(notes.length - 1, lastSung + 1)];
  const cells = cellsOf(sung);
  const writtenFrames = notes.map(({ start }, i) => {
    const to = i + 1 < notes.length ? toFrame(notes[i + 1].start) : model.length;
    return Math.max(1, pitchesIn(model, { from: toFrame(start), to }).length);
  });
  const sungFrames = warped.map((span) => (span ? pitchesIn(sung, span).length : 0));
  const pace = (i: number) => {
    const near = (frames: number[]) => frames.slice(Math.max(0, i - TEMPO_NOTES), i + TEMPO_NOTES + 1);
    const [own, written] = [near(sungFrames), near(writtenFrames)];
    const paces = own.flatMap((frames, n) => (frames > 0 ? frames / written[n] : []));
    return paces.length > 0 ? median(paces) : 1;
  };

  let at = 0;
  const cellAt = (frame: number) => {
    while (at < cells.length && cells[at].to <= frame + 1) at++;
    return at;
  };
  const warpedStart = cellAt(warped[firstSung]?.from ?? 0);
  const slots: Slot[] = [];
  for (let i = first; i <= last + 1; i++) {
    const start = cellAt(warped[i]?.from ?? warped[i - 1]?.to ?? 0);
    const expectedFrames = i <= last ? Math.max(MIN_NOTE_FRAMES, writtenFrames[i] * pace(i)) : 0;
    const longest = Math.max(expectedFrames, slots.at(-1)?.expectedFrames ?? 0);
    const reach = Math.min(REACH_CELLS, Math.ceil((1.2 * longest) / CELL_FRAMES));
    slots.push({
      midi: notes[i]?.midi + key,
      expectedFrames,
      missedCost: expectedFrames * (warped[i] ? COST.missed : 0),
      first: Math.max(0, start - reach),
      last: Math.min(cells.length, start + reach),
    });
  }
  const warpedEnd = at;
  const edgeCost = (slot: number, cell: number) => {
    const dropped = slot === 0 ? cell - warpedStart : warpedEnd - cell;
    return CELL_FRAMES * dropped * (dropped > 0 ? 1 : OUTSIDE_COST);
  };

  const starts = chooseStarts(cells, slots, edgeCost);
  return notes.map((_, i) => {
    const [from, to] = [starts[i - first], starts[i - first + 1]];
    const span = from < to ? { from: cells[from].from, to: cells[to - 1].to } : undefined;
    return span && pitchesIn(sung, span).length >= MIN_NOTE_FRAMES ? span : undefined;
  });
}
