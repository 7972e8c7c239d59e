import type { World } from '@tickwork/core';
import { readGamepads } from '../devices/read-gamepads.ts';
import { localInputOf } from '../local-input.ts';
import { listenToElement } from './listen-element.ts';

/**
 * Feeds the world from this machine's devices: the pointer on the element, the keys of its window, and the pads.
 * `createApp` does this for its canvas. Returns a function that undoes it.
 */
export function attachInput(world: World, element: HTMLElement): () => void {
  localInputOf(world).readGamepads = readGamepads;
  return listenToElement(world, element);
}
