import { dirname, resolve } from 'node:path';
import { FileError } from '@tickwork/formats';
import { packModel } from '../parcel.ts';
import { readModel } from '../read-model.ts';
import { messageOf } from '../terminal.ts';
import { watchFiles } from './watch-files.ts';

export type Build = { parcel: Buffer; warnings: string[] } | { error: FileError };

/** Builds a model now, and again whenever a file that it is made from is saved. A new build ends one still running. */
export function watchModel(file: string, scene: string | undefined, onBuild: (build: Build) => void): void {
  const watch = watchFiles(() => void rebuild());
  let running: AbortController | undefined;
  let sources = new Set([resolve(file)]);

  async function rebuild(): Promise<void> {
    running?.abort();
    const { signal } = (running = new AbortController());
    const used = new Set([resolve(file)]);
    const onFile = (path: string): void => {
      used.add(path);
      watch.add(path);
    };
    // A failed build may not get as far as all of its files, so the last ones stay watched.
    watch.clear();
    for (const path of sources) watch.add(path);
    let build: Build;
    try {
      const model = await readModel(file, { scene, signal, onFile });
      build = { parcel: await packModel(file, model, { scene, onFile }), warnings: model.warnings };
    } catch (error) {
      build = { error: error instanceof FileError ? error : new FileError(file, undefined, messageOf(error)) };
    }
    if (signal.aborted) return;
    sources = 'error' in build ? new Set([...sources, ...used]) : used;
    // A missing import or texture has no path to watch yet, but its folder changes when it appears.
    if ('error' in build || build.warnings.length > 0) for (const path of sources) watch.add(dirname(path));
    onBuild(build);
  }

  void rebuild();
}
