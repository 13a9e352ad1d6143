// The order in which a score's bars are played: repeats, endings, da capo, dal segno and coda.
import { counted, MAX_PLAYED_BARS } from '../limits.ts';
import type { Marks } from './marks.ts';

export interface PlayedBar {
  index: number;
  /** Which time through its passage this is, from 1. It chooses the verse. */
  pass: number;
}

/** Endings that follow one another, and so share a repeat. */
interface Endings {
  first: number;
  last: number;
  /** The highest number that any of them has. */
  passes: number;
}

function endingsByBar(marks: readonly Marks[]) {
  const bars: ({ numbers: number[]; group: Endings } | undefined)[] = [];
  for (let index = 0; index < marks.length; index++) {
    const numbers = marks[index].ending;
    if (!numbers) continue;
    const before = bars[index - 1];
    const group = before && !numbers.includes(1) ? before.group : { first: index, last: index, passes: 0 };
    let last = index;
    const isOpen = (bar: number) => !marks[bar].closesEnding && !marks[bar].repeat;
    while (isOpen(last) && last + 1 < marks.length && !marks[last + 1].ending && !marks[last + 1].beginsRepeat) last++;
    // A first ending's bracket is often drawn over its first bar alone, though it runs on to the repeat sign.
    for (
      let bar = last + 1;
      !marks[last].repeat && marks[bar] && !marks[bar].ending && !marks[bar].beginsRepeat;
      bar++
    ) {
      if (marks[bar].repeat && marks[bar + 1]?.ending?.includes(numbers[numbers.length - 1] + 1)) last = bar;
    }
    Object.assign(group, { last, passes: Math.max(group.passes, ...numbers) });
    for (let bar = index; bar <= last; bar++) bars[bar] = { numbers, group };
  }
  return bars;
}

/** Where each closing repeat sign goes back to. Without an opening sign, that is the end of the last repeat, or a Fine. */
function repeatStarts(marks: readonly Marks[], endings: ReturnType<typeof endingsByBar>): Map<number, number> {
  const starts = new Map<number, number>();
  const open: number[] = [];
  const startOfGroup = new Map<Endings, number>();
  let sectionStart = 0;
  for (const [index, { beginsRepeat, repeat, fine }] of marks.entries()) {
    if (beginsRepeat) open.push(index);
    const group = endings[index]?.group;
    if (repeat) {
      const shared = beginsRepeat && group && index > group.first ? undefined : group && startOfGroup.get(group);
      const start = shared ?? open.pop() ?? sectionStart;
      starts.set(index, start);
      if (group && !startOfGroup.has(group)) startOfGroup.set(group, start);
    }
    if (repeat || fine || group?.last === index) sectionStart = index + 1;
  }
  return starts;
}

/** Where only two coda signs are drawn, the first means "to coda". */
function withCodaJump(marks: readonly Marks[]): readonly Marks[] {
  const [first, second] = marks.filter(({ coda }) => coda !== undefined);
  if (!second || marks.some(({ toCoda }) => toCoda !== undefined)) return marks;
  return marks.map((bar) => (bar === first ? { ...bar, coda: undefined, toCoda: '' } : bar));
}

/** Gives the bar of the sign with a name, or else of any such sign: the first segno, or the last coda. −1 if there is none. */
function signFinder(marks: readonly Marks[], sign: 'segno' | 'coda'): (name: string) => number {
  const signs = marks.flatMap((bar, index) => (bar[sign] === undefined ? [] : [[bar[sign], index] as const]));
  if (sign === 'segno') signs.reverse();
  const bars = new Map(signs);
  return (name) => bars.get(name) ?? signs.at(-1)?.[1] ?? -1;
}

/** After a da capo or dal segno, repeats are not taken again and the last ending is played, as is the custom. */
export function playingOrder(written: readonly Marks[]): PlayedBar[] {
  const marks = withCodaJump(written);
  const endings = endingsByBar(marks);
  const starts = repeatStarts(marks, endings);
  const [segnoAt, codaNamed] = [signFinder(marks, 'segno'), signFinder(marks, 'coda')];
  const order: PlayedBar[] = [];
  const visits = marks.map(() => 0);
  /** How often the music has gone back to each opening sign. */
  const returns = new Map<number, number>();
  const jumpsTaken = new Set<number>();
  /** The bar from which the music last jumped back. All up to it has been heard. */
  let heardUpTo = -1;
  const groupStarts = new Map([...starts].reverse().map(([index, start]) => [endings[index]?.group, start]));
  const retaken = new Set([...starts].flatMap(([index, start]) => (marks[index].repeat?.afterJump ? [start] : [])));

  for (let index = 0, steps = 0; index < marks.length; steps++) {
    if (order.length >= MAX_PLAYED_BARS || steps > 10 * MAX_PLAYED_BARS) {
      throw new Error(
        `A MusicXML score may have up to ${counted(MAX_PLAYED_BARS)} bars, with its repeats played out. Take out some repeats.`,
      );
    }
    const bar = marks[index];
    const ending = endings[index];
    const start = starts.get(index) ?? (ending && groupStarts.get(ending.group));
    const isLastTime = index <= heardUpTo && !retaken.has(start ?? -1);
    const pass = ending && isLastTime ? ending.group.passes : 1 + (returns.get(start ?? -1) ?? 0);
    // An ending without a repeat sign serves a da capo: the first is played before the jump, and the second after it.
    const time = start === undefined ? 1 + jumpsTaken.size : pass;
    const isLoneFirst = isLastTime && ending && marks[ending.group.last].repeat && ending.group.passes === 1;
    if (ending && (!ending.numbers.includes(time) || isLoneFirst)) {
      index++;
      continue;
    }
    visits[index]++;
    order.push({ index, pass: ending ? Math.max(time, visits[ending.group.first - 1] ?? 1) : visits[index] });
    const times = ending ? Math.max(pass + 1, bar.repeat?.times ?? 0) : (bar.repeat?.times ?? 2);
    const repeats = bar.repeat && start !== undefined && !isLastTime && pass < times;
    const jumpTo = bar.daCapo ? 0 : bar.dalSegno === undefined ? -1 : segnoAt(bar.dalSegno);
    const codaAt = bar.toCoda === undefined || index > heardUpTo ? -1 : codaNamed(bar.toCoda);
    if (repeats) {
      for (const inner of returns.keys()) if (inner > start) returns.delete(inner);
      returns.set(start, pass);
      index = start;
    } else if (bar.fine && index <= heardUpTo) break;
    else if (codaAt > index) index = codaAt;
    else if (jumpTo >= 0 && !jumpsTaken.has(index)) {
      jumpsTaken.add(index);
      returns.clear();
      [heardUpTo, index] = [index, jumpTo];
    } else {
      if (bar.repeat && !ending) returns.delete(start ?? -1);
      index++;
    }
  }
  return order;
}
