import { warnOptionNames, type World } from '@tickwork/core';
import { localInputOf } from '../local-input.ts';

export interface LockPointerOptions {
  /** Raw mouse motion, without the system's acceleration, for aiming. Where there is none, the lock is an ordinary one. */
  unadjustedMovement?: boolean;
}

/** Settles when the browser has answered. */
function requestLock(element: HTMLElement, options?: LockPointerOptions): Promise<unknown> {
  const waiting = new AbortController();
  const on = (type: string, listener: (event: Event) => void): void =>
    element.ownerDocument.addEventListener(type, listener, { signal: waiting.signal });
  return new Promise((resolve, reject) => {
    on('pointerlockchange', resolve);
    // Older browsers ignore the options and return nothing. In the others, an error event may be of an earlier request.
    const answer = element.requestPointerLock(options) as Promise<void> | undefined;
    if (answer) answer.catch(reject);
    else on('pointerlockerror', reject);
  }).finally(() => waiting.abort());
}

/**
 * Hides the cursor and keeps it on the canvas, so that the mouse moves without end. Browsers allow it only just after a
 * click or a key press, and Escape undoes it. Resolves to whether it worked, and never rejects.
 */
export async function lockPointer(world: World, options?: LockPointerOptions): Promise<boolean> {
  warnOptionNames('lockPointer', options, ['unadjustedMovement']);
  const { elements, pointer } = localInputOf(world);
  const element = elements.at(-1);
  if (!element?.requestPointerLock || pointer.locked || world.time.rerunning) return pointer.locked;
  const raw = options?.unadjustedMovement ? { unadjustedMovement: true } : undefined;
  await requestLock(element, raw)
    .catch((error?: Error) => raw && error?.name === 'NotSupportedError' && requestLock(element))
    .catch(() => {});
  return pointer.locked;
}

export function unlockPointer(world: World): void {
  const { elements, pointer } = localInputOf(world);
  if (pointer.locked && !world.time.rerunning) elements.at(-1)?.ownerDocument.exitPointerLock();
}
