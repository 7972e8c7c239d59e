import { existsSync, statSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { Worker } from 'node:worker_threads';
import { FileError } from '@tickwork/formats';
import type { Model } from '@tickwork/model';
import { compileScript, nameOfSource } from './compile-script.ts';
import type { ScriptJob, ScriptReport } from './worker.ts';

export interface ScriptOptions {
  /** Ends a script that is still running. */
  signal?: AbortSignal;
  /** Hears of each file that the model is made from. */
  onFile?: (path: string) => void;
  /** Hears of what the script gives to `console.warn`, such as a misspelt option. That is printed too. */
  onWarning?: (warning: string) => void;
}

/** What stack traces call the compiled script. */
const BUNDLE = 'tickwork-script';

/** The file, line and column of the innermost call that is in the script's own code. */
function findPlace(file: string, stack: string, sourceMap: string): string {
  const [, line, column] = (new RegExp(`${BUNDLE}:(\\d+):(\\d+)`).exec(stack) ?? []).map(Number);
  const entry: SourceMapping | object = line
    ? new SourceMap(JSON.parse(sourceMap)).findEntry(line - 1, column - 1)
    : {};
  if (!('originalSource' in entry)) return file;
  return `${nameOfSource(entry.originalSource, file)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

/** Builds the model of a `.ts` or `.js` module. Each run has a thread of its own, so it starts afresh and can be stopped. */
export async function runScript(file: string, { signal, onFile = () => {}, onWarning }: ScriptOptions): Promise<Model> {
  if (!existsSync(file)) throw new FileError(file, undefined, 'no such file or folder');
  if (!statSync(file).isFile()) throw new FileError(file, undefined, 'not a regular file');
  const { code, sourceMap } = await compileScript(file, onFile);
  signal?.throwIfAborted();
  const workerData: ScriptJob = { file, code: `${code}\n//# sourceURL=${BUNDLE}` };
  const worker = new Worker(new URL('worker.js', import.meta.url), { workerData });
  try {
    return await new Promise<Model>((resolve, reject) => {
      const fail = (reason: string, stack = ''): void =>
        reject(new FileError(findPlace(file, stack, sourceMap), undefined, reason));
      signal?.addEventListener('abort', () => reject(signal.reason));
      worker.on('message', (report: ScriptReport) => {
        if ('read' in report) onFile(report.read);
        else if ('warned' in report) onWarning?.(report.warned);
        else if ('printed' in report) process.stderr.write(report.printed);
        else resolve(report.model);
      });
      worker.on('error', (error: Partial<Error> | null) => fail(error?.message ?? String(error), error?.stack));
      worker.on('exit', () => fail('the script ended before it had built a model'));
    });
  } finally {
    await worker.terminate();
  }
}
