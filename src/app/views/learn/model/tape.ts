/** Five seconds. */
export const TAPE_FRAMES = 500;

/** The most recent items of a stream, one for each 10 ms, addressed by their frame number. */
export class Tape<Item> {
  readonly items: Item[] = [];

  constructor(public first = 0) {}

  get end(): number {
    return this.first + this.items.length;
  }

  at(frame: number): Item | undefined {
    return this.items[frame - this.first];
  }

  push(item: Item): void {
    if (this.items.push(item) <= TAPE_FRAMES) return;
    this.items.shift();
    this.first++;
  }
}
