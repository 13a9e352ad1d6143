import type { TakeInfo } from '../../storage/take.ts';

/** "Take 2" comes before "Take 10". */
const names = new Intl.Collator(undefined, { numeric: true });

export const ORDERS = {
  newest: { label: 'Newest', compare: (a, b) => b.createdAt - a.createdAt },
  oldest: { label: 'Oldest', compare: (a, b) => a.createdAt - b.createdAt },
  name: { label: 'Name', compare: (a, b) => names.compare(a.name, b.name) },
  longest: { label: 'Longest', compare: (a, b) => b.durationSeconds - a.durationSeconds },
} satisfies Record<string, { label: string; compare(a: TakeInfo, b: TakeInfo): number }>;

export type Order = keyof typeof ORDERS;

const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();

/** Those whose names hold every word of the search, whatever their case and accents. */
export function findTakes(takes: readonly TakeInfo[], search: string, order: Order): TakeInfo[] {
  const words = plain(search).split(/\s+/);
  return takes.filter(({ name }) => words.every((word) => plain(name).includes(word))).sort(ORDERS[order].compare);
}
