// Praat's text files. The long and short forms hold the same numbers and strings, and the rest is decoration.
import type { Label, Tier } from '../contour/measure.ts';
import type { ContourPoint } from '../evaluation/align.ts';

const TOKEN = /"([^"]*(?:""[^"]*)*)"|<(exists|absent)>|![^\r\n]*|\[[^\]\r\n]{0,20}\]|[a-z_]\w*|([-+]?\.?\d[^\s!"]*)/gi;
const CHRONOLOGICAL = 'Praat chronological TextGrid text file';

export const looksLikePraat = (text: string): boolean =>
  /^.{0,40}(oo(Text|Binary)File|Praat chronological)/s.test(text);

class Values {
  private readonly tokens: Iterator<RegExpMatchArray, undefined>;
  private upcoming: RegExpMatchArray | undefined;

  constructor(private readonly text: string) {
    this.tokens = text.matchAll(TOKEN);
    this.advance();
  }

  get isAtEnd(): boolean {
    return this.upcoming === undefined;
  }

  get isAtNumber(): boolean {
    return this.upcoming?.[3] !== undefined;
  }

  number(what: string): number {
    const value = Number(this.upcoming?.[3]?.replace(',', '.'));
    if (!Number.isFinite(value)) throw this.expected(what);
    this.advance();
    // Some writers give −0.
    return value + 0;
  }

  string(what: string): string {
    const value = this.upcoming?.[1];
    if (value === undefined) throw this.expected(`${what} in double quotes`);
    this.advance();
    return value.replaceAll('""', '"').replaceAll('\r\n', '\n');
  }

  exists(): boolean {
    const flag = this.upcoming?.[2];
    if (flag) this.advance();
    return flag !== 'absent';
  }

  expected(what: string): Error {
    if (!this.upcoming) return new Error(`The file ends where ${what} should be. Save it again from Praat.`);
    const line = this.text.slice(0, this.upcoming.index).split(/\r\n|\r|\n/).length;
    return new Error(
      `Line ${line}: there should be ${what}, not ${this.upcoming[0].slice(0, 40).trim()}. Mend it there.`,
    );
  }

  private advance(): void {
    do this.upcoming = this.tokens.next().value;
    while (this.upcoming && (this.upcoming[1] ?? this.upcoming[2] ?? this.upcoming[3]) === undefined);
  }
}

/** Reads up to the end of the time domain. */
function open(text: string, wanted: string, remedy: string) {
  if (text.startsWith('ooBinaryFile'))
    throw new Error('This is a binary Praat file. In Praat, use "Save as text file".');
  const values = new Values(text);
  const isChronological = values.string('the file type') === CHRONOLOGICAL;
  const kind = isChronological ? 'TextGrid' : values.string('the object class').replace(/ \d+$/, '');
  if (kind !== wanted) throw new Error(`This is a Praat ${kind.slice(0, 40)}, not a ${wanted}. ${remedy}`);
  skipDomain(values);
  return { values, isChronological };
}

function skipDomain(values: Values): void {
  values.number('a start time');
  values.number('an end time');
}

function readTierHead(values: Values): Tier {
  const isPoints = values.string('the kind of tier') !== 'IntervalTier';
  const name = values.string('the name of a tier');
  skipDomain(values);
  return { name, labels: [], ...(isPoints && { isPoints }) };
}

function readLabel(values: Values, { labels, isPoints }: Tier): void {
  const start = values.number('a time');
  const end = isPoints ? start : values.number('an end time');
  if (end < start) throw values.expected(`an interval that ends after its start, ${start} s`);
  const label: Label = { start, end, text: values.string('a label') };
  if (label.text.trim() !== '' || isPoints) labels.push(label);
}

/** Every tier, without its blank intervals. Throws an Error that names the line that it cannot read. */
export function readTextGrid(text: string): Tier[] {
  const { values, isChronological } = open(text, 'TextGrid', 'Choose the file with the labels.');
  const tierCount = values.exists() ? values.number('the number of tiers') : 0;
  const tiers: Tier[] = [];
  while (tiers.length < tierCount) {
    const tier = readTierHead(values);
    tiers.push(tier);
    if (isChronological) continue;
    // A label that was added by hand may not have been counted.
    for (let left = values.number('the number of labels'); left > 0 || values.isAtNumber; left--)
      readLabel(values, tier);
  }
  while (isChronological && !values.isAtEnd) {
    const tier = tiers[values.number('the number of a tier') - 1];
    if (!tier) throw values.expected('a label of one of the tiers');
    readLabel(values, tier);
  }
  for (const { labels } of tiers) labels.sort((a, b) => a.start - b.start);
  return tiers;
}

/** In order of time. Of two points at one time, Praat keeps the first. */
export function readPitchTier(text: string): ContourPoint[] {
  const { values } = open(text, 'PitchTier', 'Save a PitchTier, a pitch listing, or CSV: time, then Hz.');
  const points: ContourPoint[] = [];
  for (let left = values.number('the number of points'); left > 0 || values.isAtNumber; left--)
    points.push({ time: values.number('a time'), f0: Math.max(0, values.number('a pitch in Hz')) });
  return points.sort((a, b) => a.time - b.time).filter(({ time }, i) => time !== points[i - 1]?.time);
}
