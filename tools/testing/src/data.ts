import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../../build/workspace.ts';

const DATA = resolve(ROOT, process.env.TICKWORK_DATA ?? '../shared/data');

/** The path of a third-party test file, such as `gltf/Fox/glTF-Binary/Fox.glb`. These are read in place. */
export function dataPath(file: string): string {
  return join(DATA, file);
}

/** Whether tests that need something absent must be skipped. With `CI=true` its absence is an error. */
export function lacks(present: boolean, message: string): boolean {
  if (present) return false;
  if (process.env.CI === 'true') throw new Error(`${message} With CI=true nothing is skipped.`);
  process.stderr.write(`Skipping tests: ${message}\n`);
  return true;
}

/** For `describe.skipIf(lacksData())`. */
export function lacksData(): boolean {
  return lacks(existsSync(DATA), `No test data at ${DATA}; set TICKWORK_DATA to its folder.`);
}
