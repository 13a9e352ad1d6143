import type { Floats, Ints, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import { type Axis, UNIT } from '../layout.ts';

/** Curves lie within ±1, and features within ±2. */
const GAIN = Math.round(1.9 * UNIT);

/** Carries pairs of curves, over lag or over frequency, onto a logarithmic axis. Only the constructor allocates. */
export class Projection {
  private readonly plan: Ints;
  private readonly fractions: Floats;

  /** `indexOf` says where on the curves a frequency is. */
  constructor(
    axis: Axis,
    indexOf: (hz: number) => number,
    private readonly workspace: Workspace,
  ) {
    const points = axis.filledPositions * axis.pointsPerPosition;
    this.plan = workspace.ints(4 * points);
    this.fractions = workspace.floats(points);
    for (let point = 0; point < points; point++) {
      const index = indexOf(axis.hz(point));
      const edges = [point - 0.5, point + 0.5].map((edge) => Math.ceil(indexOf(axis.hz(edge))));
      this.plan.set([Math.floor(index), Math.min(...edges), Math.max(...edges), axis.offset(point)], 4 * point);
      this.fractions[point] = index % 1;
    }
  }

  apply(first: Floats, second: Floats, plane: Shorts): void {
    this.workspace.kernels.project(first, second, this.plan, this.fractions, GAIN, plane);
  }
}
