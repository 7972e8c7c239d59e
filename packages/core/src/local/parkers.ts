import { perWorld, type Entity, type World } from '../world.ts';

/** Takes what hangs on an entity off it. Gives what to do once it is known whether the entity is back. */
export type Parker = (entity: Entity) => ((isBack: boolean) => void) | undefined;

export const parkersOf: (world: World) => Parker[] = perWorld((): Parker[] => []);

/** For a layer whose local state can hang on a shared entity. See `parking.ts`. */
export function addParker(world: World, parker: Parker): void {
  parkersOf(world).push(parker);
}
