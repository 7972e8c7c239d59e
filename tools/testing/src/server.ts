import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, normalize } from 'node:path';
import { dataPath } from './data.ts';

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Serves a folder, or files by path, on localhost, with the test data under `/data/`. */
export async function serve(site: string | Record<string, string | Uint8Array>): Promise<Server> {
  const find = async (path: string): Promise<string | Uint8Array | undefined> => {
    if (path.startsWith('/data/')) return readFile(dataPath(normalize(path.slice('/data'.length))));
    return typeof site === 'string' ? readFile(join(site, normalize(path))) : site[path];
  };
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url!, 'http://localhost').pathname).replace(/\/$/, '/index.html');
    const body = await find(path).catch(() => undefined);
    const status = body !== undefined ? 200 : path === '/favicon.ico' ? 204 : 404;
    response.writeHead(status, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** Serves an empty page that imports a TypeScript module, and keeps its exports in `window.exported`. */
export async function serveModule(file: string): Promise<Server> {
  const { bundlePage } = await import('../../build/bundle.ts');
  const scripts = (await bundlePage(file)).map(({ fileName, code }) => [`/${fileName}`, code]);
  const page = `<!doctype html><meta charset="utf-8"><body style="margin:0"><script>window.exported = import('./main.js')</script>`;
  return serve({ '/index.html': page, ...Object.fromEntries(scripts) });
}
