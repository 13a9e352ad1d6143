// Compiles the SIMD kernels into a TypeScript module, so that the tracker needs no second file at run time.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const SOURCE = 'src/dsp/kernels/assembly/index.ts';
const BINARY = '.cache/kernels.wasm';
const MODULE = 'src/dsp/kernels/binary.generated.ts';

mkdirSync('.cache', { recursive: true });
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory', '--noExportMemory'];
const { error, stderr } = await asc.main([SOURCE, '--outFile', BINARY, ...flags]);
if (error) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);
writeFileSync(MODULE, `export const KERNELS_BASE64: string = '${readFileSync(BINARY).toString('base64')}';\n`);
