// Prints the median pitch of every recording in a folder: node batch.mjs FOLDER
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { noteOf } from 'etapitch';
import { trackFile } from 'etapitch/files';

const folder = process.argv[2] ?? '.';

for (const name of (await readdir(folder)).sort()) {
  try {
    const { f0 } = await trackFile(await readFile(join(folder, name)), { smooth: true });
    const voiced = f0.filter((hz) => hz > 0).sort((a, b) => a - b);
    const median = voiced[voiced.length >> 1];
    console.log(median ? `${name}\t${median.toFixed(0)} Hz\t${noteOf(median).name}` : `${name}\tno pitch`);
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
