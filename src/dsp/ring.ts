/** The newest values of an endless stream, addressed by their place in the stream. Only the constructor allocates. */
export class Ring<Values extends Float32Array | Float64Array> {
  /** How many values were ever written. */
  written = 0;

  constructor(private readonly values: Values) {}

  /** The place of the oldest value that is still held. */
  get oldest(): number {
    return Math.max(0, this.written - this.values.length);
  }

  write(source: Values): void {
    const { values } = this;
    let at = this.written % values.length;
    for (let i = 0; i < source.length; i++) {
      values[at++] = source[i];
      if (at === values.length) at = 0;
    }
    this.written += source.length;
  }

  read(start: number, count: number, out: Values): void {
    const { values } = this;
    let at = start % values.length;
    for (let i = 0; i < count; i++) {
      out[i] = values[at++];
      if (at === values.length) at = 0;
    }
  }
}
