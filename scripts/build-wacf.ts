// Builds `etapitch/wacf` from the source of `etapitch/web`, in 15 kB. The modules in src/web/wacf stand in for larger
// ones, and whatever only the page uses is cut out. A browser test checks that it gives the frames of the whole library.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import * as allKernels from '../src/dsp/kernels/plain/index.ts';
import * as keptKernels from '../src/web/wacf/plain-kernels.ts';
import { bundle } from './bundle.ts';
import { type Cuts, shrink } from './shrink.ts';

const STAND_INS = {
  comlink: 'src/web/wacf/calls.ts',
  'src/methods/table.ts': 'src/web/wacf/methods.ts',
  'src/methods/preparation.ts': 'src/web/wacf/preparation.ts',
  'src/dsp/kernels/plain/index.ts': 'src/web/wacf/plain-kernels.ts',
  'src/dsp/kernels/binary.generated.ts': 'src/dsp/kernels/wacf-binary.generated.ts',
  'src/web/processor-name.ts': 'src/web/wacf/processor-name.ts',
};

const UNUSED_IN_WORKLET = [
  'src/dsp/base64.ts',
  'src/methods/own.ts',
  'src/methods/paper-detector.ts',
  'src/methods/smoothed.ts',
  'src/tracker/check-samples.ts',
  'src/tracker/note-follower.ts',
];

const CURVES = ['curves', 'describe', 'peakSeconds', 'attachCurves', 'sendCurves'];
const PAGE_TRAFFIC = ['packSamples', 'tellNews', 'news', 'onPaper', 'startSource', 'switchMicrophone'];
const MENU_WORDS = ['label', 'summary'];
const OTHER_SETTINGS = ['lowPass', 'centreClip', 'infiniteClip'];
const OTHER_KERNELS = Object.keys(allKernels).filter((name) => !(name in keptKernels));

const CUTS: Cuts = {
  members: [...CURVES, ...PAGE_TRAFFIC, ...MENU_WORDS, ...OTHER_SETTINGS, ...OTHER_KERNELS],
  neverSet: ['withSamples', 'curvesWanted', 'onSamples', 'needsSlack', 'onNews', 'onMicrophone', 'paper'],
  pureFunctions: ['lagMethod'],
  sharedNames: readFileSync('src/web/protocol.ts', 'utf8').match(/\w+(?=[:(])/g) ?? [],
};

function replaceModules(standIns: Record<string, string>): Plugin {
  const paths = new Map(
    Object.entries(standIns).map(([from, to]) => [from.includes('/') ? resolve(from) : from, resolve(to)]),
  );
  return {
    name: 'replace-modules',
    enforce: 'pre',
    resolveId: (source, importer = '') => paths.get(source.startsWith('.') ? resolve(importer, '..', source) : source),
  };
}

async function buildSmall(
  entry: string,
  fileName: string,
  standIns: Record<string, string>,
  define = {},
): Promise<string> {
  await bundle(entry, fileName, 'es', { define, plugins: [replaceModules(standIns)], minify: false });
  const code = await shrink(readFileSync(`dist/${fileName}`, 'utf8'), CUTS);
  writeFileSync(`dist/${fileName}`, code);
  return code;
}

export async function buildWacf(): Promise<void> {
  const leftOut = Object.fromEntries(UNUSED_IN_WORKLET.map((path) => [path, 'src/web/wacf/left-out.ts']));
  const worklet = await buildSmall('worklet/processor.ts', 'wacf-worklet.js', { ...STAND_INS, ...leftOut });
  await buildSmall('src/web/index.ts', 'wacf.js', STAND_INS, { WORKLET_SOURCE: JSON.stringify(worklet) });
}
