import { decodeBase64 } from '../../dsp/base64.ts';

const SCALE_STEPS_PER_OCTAVE = 8;

export type Matrix = Float32Array[];

/** Hands out the matrices in the order that training wrote them. A row is a byte for its scale, then signed bytes. */
export class WeightReader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(base64: string) {
    this.bytes = decodeBase64(base64);
  }

  row(columns: number): Float32Array {
    const scale = 2 ** (-this.bytes[this.at] / SCALE_STEPS_PER_OCTAVE);
    const steps = new Int8Array(this.bytes.buffer, this.at + 1, columns);
    this.at += 1 + columns;
    return new Float32Array(steps).map((step) => step * scale);
  }

  matrix(rows: number, columns: number): Matrix {
    return Array.from({ length: rows }, () => this.row(columns));
  }
}
