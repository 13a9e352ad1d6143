// Which labels belong to a recording.
import { readFile, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Tier } from '../contour/measure.ts';
import { checkLabelsSize, findTier, readLabels } from '../formats/labels.ts';
import { legibleName, onDisk } from './file-names.ts';
import { describeError } from './terminal.ts';

const EXTENSIONS = ['TextGrid', 'textgrid', 'Textgrid', 'TEXTGRID'];

export async function textGridBeside(path: string): Promise<string> {
  const { dir, name, base } = parse(path);
  const choices = [name, base].flatMap((stem) => EXTENSIONS.map((extension) => join(dir, `${stem}.${extension}`)));
  for (const choice of choices) if (await stat(onDisk(choice)).catch(() => undefined)) return choice;
  throw new Error(`There is no ${legibleName(name)}.TextGrid beside it. Put one there, or give --textgrid.`);
}

function chooseTier(tiers: readonly Tier[], wanted: string | undefined): Tier {
  const usable = tiers.filter(({ isPoints, labels }) => !isPoints || labels.length > 0);
  if (usable.length === 0)
    throw new Error('It has no tier of intervals. Add one, with a label on each part to measure.');
  if (wanted === undefined) return usable.find(({ isPoints }) => !isPoints) ?? usable[0];
  const tier = findTier(tiers, wanted);
  if (tier && usable.includes(tier)) return tier;
  const problem = tier ? `The tier "${wanted}" holds no intervals and no points` : `It has no tier "${wanted}"`;
  throw new Error(`${problem}. Choose from ${usable.map(({ name }) => `"${name}"`).join(', ')}.`);
}

/** The tier of that name or number, or else the first of intervals. Throws an Error that begins with the path. */
export async function readTier(path: string, wanted: string | undefined): Promise<{ tier: Tier; others: Tier[] }> {
  try {
    checkLabelsSize((await stat(onDisk(path))).size);
    const tiers = readLabels(await readFile(onDisk(path)));
    const tier = chooseTier(tiers, wanted);
    return { tier, others: tiers.filter((other) => other !== tier && (!other.isPoints || other.labels.length > 0)) };
  } catch (error) {
    throw new Error(`${legibleName(path)}: ${describeError(error, path)}`);
  }
}
