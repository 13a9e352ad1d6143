import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { Command } from 'commander';
import { decodeWav } from '../../formats/audio/wav.ts';
import type { AnalysisOptions } from '../../tracker/options.ts';
import { trackSamples } from '../../tracker/track-samples.ts';

export default new Command('track')
  .description('print the pitch of every 10 ms as CSV')
  .argument('<files...>', 'WAV files')
  .option('--method <name>', 'the pitch method')
  .option('--preset <name>', 'the pitch range')
  .option('--no-voicing', 'give the best guess for every frame')
  .option('--out-dir <dir>', 'write DIR/<name>.csv for each file')
  .action((files: string[], { outDir, ...options }: AnalysisOptions & { outDir?: string }) => {
    if (outDir) mkdirSync(outDir, { recursive: true });
    for (const file of files) {
      const { samples, sampleRate } = decodeWav(readFileSync(file));
      const rows = trackSamples(samples, sampleRate, options).map(
        ({ time, f0, confidence }) => `${time.toFixed(2)},${f0.toFixed(3)},${confidence.toFixed(3)}\n`,
      );
      const csv = `time,f0,confidence\n${rows.join('')}`;
      if (outDir) writeFileSync(join(outDir, `${parse(file).name}.csv`), csv);
      else process.stdout.write(csv);
    }
  });
