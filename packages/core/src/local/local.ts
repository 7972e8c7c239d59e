// Shared state is the game, and is the same on every machine. Local state is how one machine shows it.
import { defineTag, type Component, type ComponentInit } from '../ecs/component.ts';
import { LOCAL, SHARED, stateOf, type Entity, type World } from '../world.ts';

/**
 * Give it to `spawn` for an entity that only this machine has: a camera, a health bar, a spark. Such an entity is in
 * no snapshot or hash, takes no id from the shared ones, and is passed over by a tick's queries and rays.
 */
export const Local: Component<{}> = defineTag('tickwork.Local');

export function isLocal(world: World, entity: Entity): boolean {
  return entity >= stateOf(world).firstLocal;
}

/** What to give `spawn`, so that the new entity is local if this one is. */
export function sameKindAs(world: World, entity: Entity): ComponentInit[] {
  return isLocal(world, entity) ? [Local] : [];
}

/** Whether queries find local entities now, as they do outside ticks. */
export function seesLocal(world: World): boolean {
  return (stateOf(world).visible & LOCAL) !== 0;
}

function withVisible<Result>(world: World, visible: number, run: (world: World) => Result): Result {
  const state = stateOf(world);
  const outer = state.visible;
  state.visible = visible;
  try {
    return run(world);
  } finally {
    state.visible = outer;
  }
}

/** Runs code whose queries find both kinds of entity, even in a tick. What it learns must not reach shared state. */
export function withLocal<Result>(world: World, run: (world: World) => Result): Result {
  return withVisible(world, SHARED | LOCAL, run);
}

/**
 * Makes a tick's system run a second time, for the local entities alone. That run is left out of a tick that runs
 * again, as local entities are not taken back; and the events that it emits are local.
 */
export function forBothKinds(system: (world: World) => void): (world: World) => void {
  return (world) => {
    system(world);
    const { localIds, time } = stateOf(world);
    if (localIds.count > localIds.free.length && !time.rerunning) withVisible(world, LOCAL, system);
  };
}
