// The thread that runs one model script. Whatever it throws reaches `runScript` as the worker's error.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { createModel, validateModel, type Model, type ModelOptions } from '@tickwork/model';

export interface ScriptJob {
  file: string;
  code: string;
}

export type ScriptReport = { read: string } | { printed: string | Uint8Array } | { warned: string } | { model: Model };

const ENGINE = fileURLToPath(new URL('../..', import.meta.url));

function report(message: ScriptReport): void {
  parentPort!.postMessage(message);
}

/** Standard output belongs to the command, so all that the script prints goes to standard error, in order. */
function reportOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (printed) => {
      report({ printed });
      return true;
    };
  }
  const { warn } = console;
  console.warn = (...parts: unknown[]) => {
    warn(...parts);
    report({ warned: format(...parts) });
  };
}

/** Lets the viewer reload when an image or a data file that the script reads is saved, or one that it missed appears. */
function reportReads(): void {
  const spy = <Read extends (path: never, ...rest: never[]) => unknown>(read: Read, ifMissing = false): Read =>
    new Proxy(read, {
      apply(target, self, args) {
        const [source] = args;
        const path = source instanceof URL ? fileURLToPath(source) : typeof source === 'string' && resolve(source);
        const isOwn = path && !path.startsWith(ENGINE) && !path.includes('node_modules');
        if (isOwn && !(ifMissing && fs.existsSync(path))) report({ read: path });
        return Reflect.apply(target, self, args);
      },
    });
  fs.readFileSync = spy(fs.readFileSync);
  fs.promises.readFile = spy(fs.promises.readFile);
  // The engine's loaders look before they read.
  fs.promises.stat = spy(fs.promises.stat, true);
  syncBuiltinESMExports();
}

async function buildModel({ file, code }: ScriptJob): Promise<Model> {
  let value = (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)).default;
  if (value?.__esModule) value = value.default;
  value = await (typeof value === 'function' ? value() : value);
  if (typeof value !== 'object' || value === null)
    throw new Error(`the default export must be a model, a mesh, or a function that returns one, but it gave ${value}`);
  const model: Model =
    'nodes' in value ? { colorations: [], warnings: [], ...value } : createModel(value as ModelOptions);
  validateModel(model);
  return { ...model, name: model.name || parse(file).name };
}

reportOutput();
reportReads();
report({ model: await buildModel(workerData) });
