import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
};

/** A plain static host that serves `folder` under `base`. `files` stand in for, or beside, the folder's own; `false` hides one. */
export async function hostStatically(
  folder: string,
  { base = '/', headers = {}, files = {}, delayMs = (_name) => 0 } = {},
) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(base.length) || 'index.html';
    const path = join(folder, name);
    const body = files[name] ?? (existsSync(path) && statSync(path).isFile() && readFileSync(path));
    if (!pathname.startsWith(base) || !body) return response.writeHead(404).end();
    setTimeout(
      () =>
        response
          .writeHead(200, { 'content-type': TYPES[extname(name)] ?? '', 'cache-control': 'no-store', ...headers })
          .end(body),
      delayMs(name),
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}${base}`, files, close };
}
