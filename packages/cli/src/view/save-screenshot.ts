import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Writes `NAME-001.png`, or the first number that is free, and returns its path. Nothing is ever overwritten. */
export async function saveScreenshot(folder: string, modelName: string, png: Buffer): Promise<string> {
  if (png.toString('latin1', 0, 4) !== '\x89PNG') throw new Error('A screenshot must be a PNG file.');
  const stem = (modelName.match(/[\p{L}\p{M}\p{N}_]+/gu)?.join('-') ?? 'model').slice(0, 60);
  await mkdir(folder, { recursive: true });
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}-${String(number).padStart(3, '0')}.png`);
    try {
      await writeFile(path, png, { flag: 'wx' });
      return path;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') continue;
      await rm(path, { force: true });
      throw error;
    }
  }
}
