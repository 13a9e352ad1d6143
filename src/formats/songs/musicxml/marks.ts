// What a bar says to all the players: its tempo, and where the music goes next.
import { childOf, childrenOf, numberIn, numberOf, textOf, type XmlElement } from './xml.ts';

/** Signs are known by name, since a score may have two. One that is only drawn has the empty name. */
export interface Marks {
  /** `at` is in quarter notes from the start of the bar. */
  tempos: { at: number; quartersPerMinute: number }[];
  beginsRepeat?: boolean;
  /** `times` is absent unless the score states it. */
  repeat?: { times?: number; afterJump: boolean };
  /** The times through on which the ending that begins here is played. */
  ending?: number[];
  closesEnding?: boolean;
  segno?: string;
  coda?: string;
  toCoda?: string;
  dalSegno?: string;
  daCapo?: boolean;
  fine?: boolean;
}

const NOTE_VALUES = ['long', 'breve', 'whole', 'half', 'quarter', 'eighth', '16th', '32nd', '64th'];
const MAX_ENDING = 99;

/** "1, 2" and "1.–3." */
function endingNumbers(text: string): number[] {
  return [...text.slice(0, 200).matchAll(/(\d+)\.?(?:\s*[-–]\s*(\d+))?/g)].flatMap(([, from, to = from]) =>
    Array.from({ length: Math.min(MAX_ENDING, Number(to)) - Number(from) + 1 }, (_, i) => Number(from) + i),
  );
}

/** `next` is the following bar, which begins at this bar's right barline. */
export function readBarline(barline: XmlElement, previous: Marks, marks: Marks, next: Marks): void {
  const isLeft = barline.attributes.location === 'left';
  for (const { attributes } of childrenOf(barline, 'repeat')) {
    if (attributes.direction === 'forward')
      (barline.attributes.location === 'right' ? next : marks).beginsRepeat = true;
    else
      (isLeft ? previous : marks).repeat = {
        times: numberIn(attributes.times),
        afterJump: attributes['after-jump'] === 'yes',
      };
  }
  for (const { attributes, text } of childrenOf(barline, 'ending')) {
    const numbers = endingNumbers(attributes.number?.trim() || text);
    if (attributes.type !== 'start') marks.closesEnding = true;
    else if (numbers.length > 0) marks.ending = numbers;
  }
  if (childOf(barline, 'segno')) (isLeft ? marks : next).segno ??= barline.attributes.segno ?? '';
  if (childOf(barline, 'coda')) (isLeft ? marks : next).coda ??= barline.attributes.coda ?? '';
}

export function readSound({ attributes }: XmlElement, at: number, marks: Marks): void {
  const quartersPerMinute = numberIn(attributes.tempo) ?? 0;
  if (quartersPerMinute > 0) marks.tempos.push({ at, quartersPerMinute });
  marks.segno = attributes.segno ?? marks.segno;
  marks.coda = attributes.coda ?? marks.coda;
  marks.toCoda = attributes.tocoda ?? marks.toCoda;
  marks.dalSegno = attributes.dalsegno ?? marks.dalSegno;
  marks.daCapo ||= attributes.dacapo === 'yes';
  marks.fine ||= attributes.fine !== undefined;
  marks.beginsRepeat ||= attributes['forward-repeat'] === 'yes';
}

/** 0 for a mark without a number, such as ♩ = ♪. */
function metronomeTempo(metronome: XmlElement | undefined): number {
  const perMinute = numberIn(/\d+([.,]\d+)?/.exec(textOf(metronome, 'per-minute') ?? '')?.[0]) ?? 0;
  const value = NOTE_VALUES.indexOf(textOf(metronome, 'beat-unit') ?? '');
  return value < 0 ? 0 : perMinute * 2 ** (4 - value) * (2 - 2 ** -childrenOf(metronome, 'beat-unit-dot').length);
}

/** A `sound` says how to play what is printed. Programs that write none leave only the print to go by. */
export function readDirection(direction: XmlElement, position: number, divisions: number, marks: Marks): void {
  const sound = childOf(direction, 'sound');
  const movesSound = childOf(direction, 'offset')?.attributes.sound === 'yes';
  const offset = numberOf(sound, 'offset') ?? (movesSound ? numberOf(direction, 'offset') : 0) ?? 0;
  const at = Math.max(0, position + offset / divisions);
  const printed = childrenOf(direction, 'direction-type').flatMap(({ children }) => children);
  const named = (name: string) => printed.find((element) => element.name === name);
  const quartersPerMinute = metronomeTempo(named('metronome'));
  if (quartersPerMinute > 0) marks.tempos.unshift({ at, quartersPerMinute });
  if (sound) readSound(sound, at, marks);
  if (sound && Object.keys(sound.attributes).some((name) => /segno|coda|capo|fine/.test(name))) return;
  const words = printed
    .map(({ name, text }) => (name === 'words' ? text : ''))
    .join('')
    .trim();
  if (/^(D\.\s?C\b|[Dd]a [Cc]apo)/.test(words)) marks.daCapo = true;
  else if (/^(D\.\s?S\b|[Dd]al [Ss]egno)/.test(words)) marks.dalSegno ??= '';
  else if (/^(to|al) coda/i.test(words)) marks.toCoda ??= '';
  else if (/^fine\.?$/i.test(words)) marks.fine = true;
  else if (named('segno')) marks.segno ??= '';
  else if (named('coda') || /^coda$/i.test(words)) marks.coda ??= '';
}
