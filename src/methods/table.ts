// Every method. The page, the command line and the experiments offer whatever is listed here.
import type { Method } from './method.ts';
import { wacf } from './wacf.ts';

export const METHODS = {
  wacf,
} as const satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export const DEFAULT_METHOD: MethodName = 'wacf';
