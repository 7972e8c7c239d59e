// The viewer's configuration file. Its result is in the engine's units: radians and linear light.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeText, FileError, findJsonFault, lineAt } from '@tickwork/formats';
import { MAX_IMAGE_SIDE } from '../flags.ts';
import { messageOf } from '../terminal.ts';
import { choice, color, ConfigFault, list, number, point, record, text, type Rule } from './config-rules.ts';

const FILE_NAME = 'tickwork-viewer.json';
const VERSION = 1;

function angle(most: number): Rule<number> {
  const degrees = number(`a number of degrees above 0 and below ${most}`, (value) => value > 0 && value < most);
  return (value, place) => (degrees(value, place) * Math.PI) / 180;
}

const SIDE = number(
  `a whole number from 1 to ${MAX_IMAGE_SIDE}`,
  (value) => Number.isInteger(value) && value >= 1 && value <= MAX_IMAGE_SIDE,
);
const POSITIVE = number('a number above 0', (value) => value > 0);
const AMOUNT = number('a number from 0 up', (value) => value >= 0);

const CONFIG = record({
  version: number(`${VERSION}, the only version that this release reads`, (value) => value === VERSION),
  window: record({ title: text, width: SIDE, height: SIDE, background: text }),
  cameras: list(record({ name: text, position: point, target: point, fov: angle(180) }, ['position'])),
  lights: list(
    record(
      {
        kind: choice('directional', 'point', 'spot'),
        position: point,
        target: point,
        color,
        intensity: AMOUNT,
        range: POSITIVE,
        angle: angle(90),
      },
      ['position'],
    ),
  ),
  skyLight: AMOUNT,
  origin: record({ show: choice('grid', 'axes', 'none'), spacing: POSITIVE, size: POSITIVE }),
  screenshots: text,
});

export type Config = ReturnType<typeof CONFIG>;

/** Where a configuration is looked for, in order, when none is named. */
export function defaultConfigPaths(model: string): string[] {
  return [join(dirname(model), FILE_NAME), FILE_NAME];
}

function readJson(path: string): unknown {
  const json = decodeText(readFileSync(path), (doubt) => {
    throw new FileError(path, undefined, doubt);
  });
  try {
    return JSON.parse(json);
  } catch (error) {
    const position = findJsonFault(json, (error as Error).message);
    const line = position >= 0 ? lineAt(json, position) : undefined;
    throw new FileError(path, line, `the JSON is not valid (${messageOf(error)})`);
  }
}

/** The screenshot folder comes back absolute: it is written from the file's own folder. */
export function readConfig(path: string): Config {
  if (!existsSync(path)) throw new FileError(path, undefined, 'no such file or folder');
  try {
    const config = CONFIG(readJson(path), '');
    return { ...config, screenshots: config.screenshots && resolve(dirname(path), config.screenshots) };
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(path, error instanceof ConfigFault ? error.place : undefined, messageOf(error));
  }
}
