import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves `dist/cdn` and whatever is put in `files`, and counts the requests for each path. */
export async function startServer() {
  const files = new Map();
  const requests = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    requests.set(pathname, (requests.get(pathname) ?? 0) + 1);
    const body = pathname.startsWith('/dist/cdn/')
      ? await readFile(`.${pathname}`).catch(() => undefined)
      : files.get(pathname);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': `${TYPES[extname(pathname)] ?? 'text/plain'}; charset=utf-8`,
      // Otherwise the browser's cache would hide how many requests a contender makes.
      'cache-control': 'no-store',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, files, requests, stop: () => server.close() };
}
