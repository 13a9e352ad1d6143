import type { DetectorContext } from '../method.ts';
import { NetDetector } from './detector.ts';
import { FEATURE_GROUPS, POSITIONS } from './layout.ts';

/** wacf-net with one group of its features set to zero, to measure what that group is worth. */
export class AblatedDetector extends NetDetector {
  constructor(
    context: DetectorContext,
    private readonly group: keyof typeof FEATURE_GROUPS,
  ) {
    super(context);
  }

  protected override stepNetwork(): void {
    for (const row of FEATURE_GROUPS[this.group]) this.features.values.fill(0, row, row + 2 * POSITIONS);
    super.stepNetwork();
  }
}
