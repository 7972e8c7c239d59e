import { FileError, loadModel } from '@tickwork/formats';
import type { Model, PoseOptions } from '@tickwork/model';
import type { Options } from './flags.ts';
import { isScript } from './script/is-script.ts';
import type { ScriptOptions } from './script/run-script.ts';
import { suggest } from './suggest.ts';

export interface ReadOptions extends ScriptOptions {
  scene?: string;
  encoding?: string;
}

/** Reads a model file, or runs a model script. */
export async function readModel(file: string, options: ReadOptions): Promise<Model> {
  const { scene, encoding } = options;
  if (!isScript(file))
    return loadModel(file, { scene: scene && /^\d+$/.test(scene) ? Number(scene) : scene, encoding });
  if (scene !== undefined) throw new FileError(file, '--scene', 'a script has only one scene');
  return (await import('./script/run-script.ts')).runScript(file, options);
}

export function refuseChoice(file: string, kind: string, wanted: string, names: readonly string[]): never {
  const choices = names.map((name) => JSON.stringify(name)).join(', ') || 'none';
  throw new FileError(
    file,
    undefined,
    `there is no ${kind} "${wanted}"${suggest(wanted, names)}; the model has ${choices}`,
  );
}

/** The pose that `--clip` and `--time` ask for, with the clip as an index. A name wins over an index that it looks like. */
export function choosePose(file: string, { clips }: Model, { clip, time }: Options): PoseOptions {
  if (clip === undefined) {
    if (time !== undefined && clips.length === 0) throw new FileError(file, '--time', 'the model has no clips');
    return time === undefined ? {} : { clip: 0, time };
  }
  const names = clips.map(({ name }) => name);
  const index = names.includes(clip) || !/^\d+$/.test(clip) ? names.indexOf(clip) : Number(clip);
  return clips[index] ? { clip: index, time } : refuseChoice(file, 'clip', clip, names);
}

/** Runs the work on a model, so that whatever goes wrong names its file. */
export async function blameFile(file: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (cause) {
    if (cause instanceof FileError || !(cause instanceof Error)) throw cause;
    throw new FileError(file, undefined, cause.message, { cause });
  }
}
