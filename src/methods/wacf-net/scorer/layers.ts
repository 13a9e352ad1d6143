// The two kinds of layer in the network. Only their constructors allocate.
import { SPREAD_CHANNELS, WEIGHT_BITS } from '../../../dsp/kernels/plain/spread-rows.ts';
import type { Floats, Ints, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import { POSITIONS, UNIT } from '../layout.ts';
import { ROW_STRIDE } from './shapes.ts';
import type { Matrix } from './weights.ts';

/** A bias of 1, on the scale of a layer's sums. */
export const BIAS_UNIT = UNIT << WEIGHT_BITS;

/** A layer whose weights are shared by all positions. Columns 2r and 2r + 1 of `matrix` weigh the pair in `rows[r]`. */
export class SharedLayer {
  readonly channels: number;
  readonly biases: Ints;
  private readonly rows: Ints;
  private readonly weights: Shorts;

  constructor(
    matrix: Matrix,
    biases: Float32Array,
    rows: readonly number[],
    private readonly floor: number,
    private readonly workspace: Workspace,
  ) {
    this.channels = matrix.length;
    this.rows = workspace.ints(rows.length);
    this.rows.set(rows);
    this.biases = workspace.ints(SPREAD_CHANNELS);
    this.biases.set(biases.map((bias) => bias * BIAS_UNIT));
    this.weights = workspace.shorts(2 * SPREAD_CHANNELS * rows.length);
    matrix.forEach((weights, channel) => {
      weights.forEach((weight, column) => {
        const at = 2 * ((column >> 1) * SPREAD_CHANNELS + channel) + (column & 1);
        this.weights[at] = Math.round(weight * 2 ** WEIGHT_BITS);
      });
    });
  }

  apply(input: Shorts, out: Shorts): void {
    const { rows, weights, biases, channels, floor } = this;
    this.workspace.kernels.spreadRows(input, rows, weights, biases, channels, POSITIONS, floor, out, ROW_STRIDE);
  }
}

/** A layer that runs once for the whole frame. */
export class DenseLayer {
  readonly out: Floats;
  private readonly weights: Floats;
  private readonly biases: Floats;

  constructor(
    matrix: Matrix,
    biases: Float32Array | undefined,
    private readonly workspace: Workspace,
  ) {
    const outputs = 16 * Math.ceil(matrix.length / 16);
    this.out = workspace.floats(outputs);
    this.biases = workspace.floats(outputs);
    this.biases.set(biases ?? []);
    this.weights = workspace.floats(outputs * matrix[0].length);
    matrix.forEach((weights, output) => {
      weights.forEach((weight, input) => {
        this.weights[input * outputs + output] = weight;
      });
    });
  }

  apply(input: Floats): Floats {
    this.workspace.kernels.affine(input, this.weights, this.biases, this.out);
    return this.out;
  }
}

export function rectify(values: Floats): Floats {
  for (let i = 0; i < values.length; i++) values[i] = 0.5 * (values[i] + Math.abs(values[i]));
  return values;
}
