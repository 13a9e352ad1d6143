import { decodeBase64 } from '../../../dsp/base64.ts';

const SCALE_STEPS_PER_OCTAVE = 8;

export type Matrix = Float32Array[];

/** What the tracker reads of a file that `npm run train` wrote. */
export interface WeightsFile {
  /** The rows and columns of each matrix, in the order of `weights`. */
  readonly shapes: Readonly<Record<string, readonly number[]>>;
  /** In Base64. A row is a byte for its scale, then a signed byte for each weight. */
  readonly weights: string;
}

/** Hands out a file's matrices by name. */
export class Weights {
  private readonly matrices = new Map<string, Matrix>();

  constructor({ shapes, weights }: WeightsFile) {
    const bytes = decodeBase64(weights);
    let at = 0;
    for (const [name, [rows, columns]] of Object.entries(shapes)) {
      const matrix = Array.from({ length: rows }, () => {
        const scale = 2 ** (-bytes[at] / SCALE_STEPS_PER_OCTAVE);
        const steps = new Int8Array(bytes.buffer, at + 1, columns);
        at += 1 + columns;
        return new Float32Array(steps).map((step) => step * scale);
      });
      this.matrices.set(name, matrix);
    }
  }

  matrix(name: string, rows: number, columns: number): Matrix {
    const matrix = this.matrices.get(name);
    if (matrix?.length === rows && matrix[0].length === columns) return matrix;
    throw new Error(
      `The weights have no ${rows}×${columns} matrix "${name}". After changing a shape, run "npm run train".`,
    );
  }

  biases(name: string, rows: number): Float32Array {
    return this.matrix(`${name}_bias`, 1, rows)[0];
  }
}
