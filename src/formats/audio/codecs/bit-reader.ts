/** Reads bits, most significant first. Throws past the end, so that no damaged packet can cause an endless loop. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  bit(): number {
    const at = this.position++;
    if (at >> 3 >= this.bytes.length) throw new RangeError('The packet ends too soon.');
    return (this.bytes[at >> 3] >> (7 - (at & 7))) & 1;
  }

  read(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = 2 * value + this.bit();
    return value;
  }

  readSigned(count: number): number {
    return (this.read(count) << (32 - count)) >> (32 - count);
  }

  /** Counts ones, up to a zero or the limit. */
  ones(limit: number): number {
    let count = 0;
    while (count < limit && this.bit()) count++;
    return count;
  }

  skip(count: number): void {
    this.position += count;
  }

  skipToByte(): void {
    this.skip(-this.position & 7);
  }
}
