import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { messageOf } from './terminal.ts';

/** Returns bytes, or a value to send as JSON, or else writes the response itself. */
export type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

export interface Server {
  port: number;
  close(): void;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
};

const HEADERS = new Map([
  ['cache-control', 'no-store'],
  ['content-security-policy', `default-src 'self' blob: data:; script-src 'self' 'wasm-unsafe-eval'`],
  ['cross-origin-resource-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff'],
]);

/** A route for each file of the built viewer. They are read now, so that an upgrade under a running server is harmless. */
function pageRoutes(): Record<string, Route> {
  const folder = new URL('../viewer/', import.meta.url);
  const routes = readdirSync(folder).map((name): [string, Route] => {
    const bytes = readFileSync(new URL(name, folder));
    const send: Route = (_, response) => response.writeHead(200, { 'content-type': TYPES[extname(name)] }).end(bytes);
    return [`GET /${name === 'index.html' ? '' : name}`, send];
  });
  return Object.fromEntries(routes);
}

/**
 * Any site can make a browser call localhost: directly, which shows in Origin, or by pointing a name of its own there,
 * which shows in Host. The port is not compared, so that a forwarded one works.
 */
function isLocal({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(host) && (origin ?? `http://${host}`) === `http://${host}`;
}

async function respond(route: Route | undefined, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, type: string, body: string | Uint8Array): void => {
    if (!response.headersSent) response.writeHead(status, { 'content-type': type }).end(body);
  };
  const refuse = (status: number, reason: string): void => send(status, 'text/plain; charset=utf-8', reason);
  response.setHeaders(HEADERS);
  if (!isLocal(request)) return refuse(403, 'This server answers only its own pages on localhost.');
  if (!route) return refuse(404, 'Not found.');
  try {
    const result = await route(request, response);
    if (result instanceof Uint8Array) send(200, 'application/octet-stream', result);
    else if (!response.headersSent) send(200, 'application/json', JSON.stringify(result ?? null));
  } catch (error) {
    refuse(500, messageOf(error));
  }
}

/** Serves the viewer's pages and the given routes, such as `'GET /model'`, to this machine only. Port 0 is any. */
export async function startServer(port: number, routes: Record<string, Route>): Promise<Server> {
  const all = { ...pageRoutes(), ...routes };
  const server = createServer((request, response) => {
    void respond(all[`${request.method} ${request.url!.split('?')[0]}`], request, response);
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return { port: (server.address() as AddressInfo).port, close: () => server.close().closeAllConnections() };
}
