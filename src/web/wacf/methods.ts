// Stands in for methods/table.ts.
import { wacf } from '../../methods/wacf.ts';

export const METHODS = { wacf };

export const METHOD_NAMES = ['wacf'];

export const DEFAULT_METHOD = 'wacf';
