import type { World } from '@tickwork/core';
import { localInputOf } from './local-input.ts';

/**
 * Hides the cursor and keeps it on the canvas, so that the mouse moves without end. Browsers allow it only just after a
 * click or a key press, and Escape undoes it. Resolves to whether it worked, and never rejects.
 */
export function lockPointer(world: World): Promise<boolean> {
  const { elements, pointer } = localInputOf(world);
  const element = elements.at(-1);
  if (!element?.requestPointerLock || pointer.locked || world.time.rerunning) return Promise.resolve(pointer.locked);
  const waiting = new AbortController();
  return new Promise((resolve) => {
    const finish = (): void => {
      waiting.abort();
      resolve(pointer.locked);
    };
    for (const type of ['pointerlockchange', 'pointerlockerror'])
      element.ownerDocument.addEventListener(type, finish, { signal: waiting.signal });
    // Older browsers return no promise.
    Promise.resolve(element.requestPointerLock()).catch(finish);
  });
}

export function unlockPointer(world: World): void {
  const { elements, pointer } = localInputOf(world);
  if (pointer.locked && !world.time.rerunning) elements.at(-1)?.ownerDocument.exitPointerLock();
}
