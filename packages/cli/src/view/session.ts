import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { basename, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { FileError } from '@tickwork/formats';
import type { Options } from '../flags.ts';
import { isScript } from '../script/is-script.ts';
import type { Route } from '../server.ts';
import { printable, printError, printWarnings } from '../terminal.ts';
import { defaultConfigPaths, readConfig, type Config } from './config.ts';
import { saveScreenshot } from './save-screenshot.ts';
import { watchFiles } from './watch-files.ts';
import { watchModel, type Build } from './watch-model.ts';

/** The state that is sent, in full, to every open page when it changes. */
interface Status {
  file: string;
  /** Changes with the last good model. Absent until there has been one. */
  revision?: string;
  /** Of that model, beside those that the page finds when it loads it. */
  warnings: string[];
  config: Config;
  modelFault?: Fault;
  configFault?: Fault;
}

interface Fault {
  message: string;
  excerpt?: string[];
}

function emptyFault(file: string): FileError {
  const advice = isScript(file) ? '; the default export must be a model, a mesh, or a function that returns one' : '';
  return new FileError(file, undefined, `there is nothing to show${advice}`);
}

/**
 * Keeps a model and a configuration up to date, and returns the routes that give them to the viewer. It rejects if
 * either cannot be read at the start; but a script's errors are for the viewer to show, as its author is about to fix them.
 */
export async function startSession(file: string, options: Options): Promise<Record<string, Route>> {
  const configPaths = options.config === undefined ? defaultConfigPaths(file) : [options.config];
  const loadConfig = (): Config => {
    const path = options.config ?? configPaths.find(existsSync);
    return path === undefined ? {} : readConfig(path);
  };
  const status: Status = { file: basename(file), warnings: [], config: loadConfig() };
  const pages = new Set<ServerResponse>();
  let parcel: Buffer | undefined;

  function tell(page: ServerResponse): void {
    page.write(`data: ${JSON.stringify(status)}\n\n`);
  }

  function setFault(key: 'modelFault' | 'configFault', error?: FileError & Fault): void {
    if (error && error.message !== status[key]?.message) printError(error);
    status[key] = error && { message: error.message, excerpt: error.excerpt };
    pages.forEach(tell);
  }

  function accept(build: Build): void {
    if ('error' in build) return setFault('modelFault', build.error);
    // Most likely a file that has just been cleared, or that an editor has not finished writing.
    if (build.isEmpty) return setFault('modelFault', emptyFault(file));
    const revision = createHash('sha256').update(build.parcel).digest('hex');
    if (revision !== status.revision) printWarnings(build.warnings);
    parcel = build.parcel;
    status.revision = revision;
    status.warnings = build.pageWarnings;
    setFault('modelFault');
  }

  const configWatch = watchFiles(() => {
    try {
      status.config = loadConfig();
      setFault('configFault');
    } catch (error) {
      setFault('configFault', error as FileError);
    }
  });
  configPaths.forEach(configWatch.add);

  await new Promise<void>((start, refuse) => {
    let mayFail = isScript(file) && existsSync(file);
    if (mayFail) start();
    watchModel(file, options.scene, (build) => {
      if ('error' in build && !mayFail) return refuse(build.error);
      mayFail = true;
      accept(build);
      start();
    });
  });

  return {
    'GET /model': () => parcel,
    'GET /status'(_, page) {
      page.writeHead(200, { 'content-type': 'text/event-stream' }).on('close', () => pages.delete(page));
      pages.add(page);
      tell(page);
    },
    async 'POST /screenshot'(request) {
      const name = new URLSearchParams(request.url!.split('?')[1]).get('name') ?? '';
      const path = await saveScreenshot(
        status.config.screenshots || resolve('screenshots'),
        name,
        await buffer(request),
      );
      console.log(`Wrote ${printable(path)}`);
      return path;
    },
  };
}
