import { DEFAULTS, type Options } from '../flags.ts';
import { startServer, type Route, type Server } from '../server.ts';
import { printable } from '../terminal.ts';
import { openBrowser } from '../view/open-browser.ts';
import { startSession } from '../view/session.ts';

async function listen(port: number | undefined, routes: Record<string, Route>): Promise<Server> {
  try {
    return await startServer(port ?? DEFAULTS.port, routes);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw cause;
    if (port === undefined) return startServer(0, routes);
    throw new Error(`Port ${port} is ${code === 'EACCES' ? 'not allowed' : 'in use'}. Choose another with --port.`, {
      cause,
    });
  }
}

/** Returns once the server is listening, which then keeps the process alive. */
export async function run([file]: string[], options: Options): Promise<void> {
  const { port } = await listen(options.port, await startSession(file, options));
  const url = `http://localhost:${port}/`;
  console.log(`Viewing ${printable(file)} at ${url} (Ctrl+C stops)`);
  if (!options['no-open']) openBrowser(url);
}
