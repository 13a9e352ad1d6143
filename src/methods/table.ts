// Every method. The page, the command line and the experiments offer whatever is listed here.
import { cepstrum } from './cepstrum.ts';
import { clippedAcf, clippedAmdf } from './clipped.ts';
import { mpm, yin } from './difference.ts';
import { fdt } from './fdt/fdt.ts';
import type { Method } from './method.ts';
import { dctSaf, dftSaf } from './saf.ts';
import { acf, amdf, wacf } from './wacf.ts';
import { wacfNet } from './wacf-net/index.ts';

export const METHODS = {
  'wacf-net': wacfNet,
  wacf,
  acf,
  amdf,
  'clipped-acf': clippedAcf,
  'clipped-amdf': clippedAmdf,
  cepstrum,
  'dct-saf': dctSaf,
  'dft-saf': dftSaf,
  fdt,
  yin,
  mpm,
} as const satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export const DEFAULT_METHOD: MethodName = 'wacf-net';
