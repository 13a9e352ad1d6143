import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import sirv from 'sirv';
import { addExamples, wholeNumber } from '../help.ts';
import { programPath } from '../program-path.ts';
import { print, warn } from '../terminal.ts';

/** A browser keeps takes and settings for each port, so the port should be the same every time. */
const USUAL_PORT = 4410;
const LOOPBACK = '127.0.0.1';

/** Resolves to false if the port is taken. */
const listen = (server: Server, port: number): Promise<boolean> =>
  new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) =>
      error.code === 'EADDRINUSE' ? resolve(false) : reject(error),
    );
    server.listen(port, LOOPBACK, () => resolve(true));
  });

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be started. Open the address yourself.'))
    .unref();
}

async function serve({ port, open }: { port?: number; open: boolean }): Promise<void> {
  const folder = join(dirname(programPath()), 'app');
  if (!existsSync(join(folder, 'index.html'))) throw new Error('The page has not been built. Run "npm run build".');
  const server = createServer(
    sirv(folder, { etag: true, setHeaders: (reply) => reply.setHeader('Cache-Control', 'no-cache') }),
  );
  if (!(await listen(server, port ?? USUAL_PORT))) {
    if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another with --port.`);
    warn(`Port ${USUAL_PORT} is in use, so another is used. Takes kept under port ${USUAL_PORT} will not show there.`);
    await listen(server, 0);
  }
  const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
  await print(`etapitch is at ${url} (Ctrl+C stops it)\n`);
  if (open && process.stdout.isTTY) openBrowser(url);
}

export default addExamples(
  new Command('serve')
    .description('serve the page on localhost, and open it')
    .option('--port <number>', `the port; 0 takes any free one (default: ${USUAL_PORT})`, wholeNumber(0, 65535))
    .option('--no-open', 'do not start a browser')
    .action(serve),
  ['etapitch serve', 'etapitch serve --port 8080 --no-open'],
);
