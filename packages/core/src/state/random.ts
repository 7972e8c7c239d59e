import { createRandom, nextRandom, nextRandomInt } from '@tickwork/math';
import { defineResource, resource } from './resource.ts';
import type { World } from '../world.ts';

const Random = defineResource('tickwork.Random', () => ({ state: createRandom(0) }), {
  isSound: ({ state }) => state instanceof Uint32Array && state.length === 4,
});

export function seedRandom(world: World, seed: number): void {
  resource(world, Random).state = createRandom(seed);
}

/** The world's next random number, from `min` up to but not including `max`. Use it in place of `Math.random` in a tick. */
export function random(world: World, min = 0, max = 1): number {
  return min + nextRandom(resource(world, Random).state) * (max - min);
}

/** A whole number from `min` up to but not including `max`. */
export function randomInt(world: World, min: number, max: number): number {
  return nextRandomInt(resource(world, Random).state, min, max);
}
