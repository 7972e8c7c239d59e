// A correction can give an entity's id, and so its handle, to another entity. Local state must not move onto that one. Nothing
// shared tells the two apart, so this goes by the components that each was spawned with.
import { getHandle, type Handle } from '../ecs/handle.ts';
import { engineOf } from '../engine.ts';
import { addHooks, perWorld, stateOf, type World } from '../world.ts';
import { firstOpenTick } from './settle.ts';

/** For each id, how often a rollback has given it to another kind of entity. */
export const incarnationsOf: (world: World) => Uint32Array = perWorld((world) => engineOf(world).reserveColumn(1));

/** From now on, notes the spawns that a rollback can take back. */
export const noteSpawns: (world: World) => void = perWorld((world) => {
  const state = stateOf(world);
  const incarnations = incarnationsOf(world);
  const spawns = new Map<Handle, { tick: number; kind: string }>();
  state.onSpawn = (entity, stores) => {
    const handle = getHandle(world, entity);
    const kind = stores.map(({ name }) => name).join();
    if ((spawns.get(handle)?.kind ?? kind) !== kind) incarnations[entity]++;
    spawns.delete(handle);
    spawns.set(handle, { tick: world.time.tick, kind });
  };
  addHooks(world, {
    settled() {
      if (spawns.size === 0) return;
      const open = firstOpenTick(world);
      for (const [handle, { tick }] of spawns) {
        if (tick >= open) return;
        spawns.delete(handle);
      }
    },
  });
  return true;
});
