// An hour has 360,000 frames, and their text is several times their size. So files are written a piece at a time.
const ITEMS_PER_PIECE = 1000;

/** The text of every item, in order, with `separator` between them. */
export function* inPieces<Item>(
  items: { length: number; slice(from: number, to: number): Item[] },
  toText: (item: Item, index: number) => string,
  separator = '',
): Generator<string> {
  for (let from = 0; from < items.length; from += ITEMS_PER_PIECE) {
    const texts = items.slice(from, from + ITEMS_PER_PIECE).map((item, i) => toText(item, from + i));
    yield (from > 0 ? separator : '') + texts.join(separator);
  }
}
