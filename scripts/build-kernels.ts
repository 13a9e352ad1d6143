// Compiles the SIMD kernels into TypeScript modules, so that the tracker needs no second file at run time.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDER = 'src/dsp/kernels';
const BINARY = '.cache/kernels.wasm';
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory', '--noExportMemory'];

async function compile(source: string, module: string): Promise<void> {
  const { error, stderr } = await asc.main([`${FOLDER}/assembly/${source}`, '--outFile', BINARY, ...FLAGS]);
  if (error) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);
  writeFileSync(
    `${FOLDER}/${module}`,
    `export const KERNELS_BASE64: string = '${readFileSync(BINARY).toString('base64')}';\n`,
  );
}

mkdirSync('.cache', { recursive: true });
await compile('index.ts', 'binary.generated.ts');
await compile('wacf.ts', 'wacf-binary.generated.ts');
