import { addHooks, perWorld, type World } from '@tickwork/core';

const counterOf = perWorld((world) => {
  const counter = { version: 0 };
  addHooks(world, { restored: () => void counter.version++ });
  return counter;
});

/** Rises whenever any entity's resolved settings, locks, lights or textures may have changed. */
export function lookVersion(world: World): number {
  return counterOf(world).version;
}

export function noteLookChanged(world: World): void {
  counterOf(world).version++;
}
