// The command line's peak resident memory on an hour of audio. Run `npm run build` first.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { inTemporaryFolder, writeSong } from './shared/long-song.ts';

const COMMANDS = [
  'etapitch track FILE',
  'cat FILE | etapitch track',
  'etapitch track FILE --smooth --median --format json',
  'etapitch notes FILE',
  'etapitch tones FILE',
  'etapitch measure FILE',
  'etapitch marks FILE',
  'etapitch compare MINUTE FILE',
];
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function peakMegabytes(command: string, path: string): number {
  const line = command.replace('etapitch', `node --import '${REPORT_MEMORY}' dist/cli.js`).replace('FILE', `"${path}"`);
  const { status, stderr } = spawnSync(line, { shell: true, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(stderr);
  return (Number(stderr) * 1024) / 1e6;
}

export default () =>
  inTemporaryFolder(async (folder) => {
    const [minute, hour] = [60, 3600].map((seconds) => writeSong(join(folder, `${seconds}.wav`), seconds));
    for (const command of COMMANDS) {
      const [short, long] = [minute, hour].map((path) => peakMegabytes(command.replace('MINUTE', `"${minute}"`), path));
      console.log(
        `${command}: ${long.toFixed(0)} MB for an hour, ${(long / short).toFixed(2)} times that for a minute`,
      );
    }
  });
