// The methods without their detectors. The build keeps only these values (scripts/bake-catalogue.ts), so that the page's
// first load holds the network's weights once, in the worklet. Everything exported must be plain data.
import type { Method } from '../../methods/method.ts';
import { METHODS, type MethodName } from '../../methods/table.ts';

export { DEFAULT_METHOD, METHOD_NAMES } from '../../methods/table.ts';

export const CATALOGUE = Object.fromEntries(
  Object.entries(METHODS).map(([name, { label, summary, settings }]) => [name, { label, summary, settings }]),
) as Record<MethodName, Omit<Method, 'createDetector'>>;
