import { isLocal, query, type Component, type World } from 'tickwork';
import { addHooks, perWorld } from 'tickwork/plugin';

export const usageOf: (world: World) => { hasPlugin: boolean } = perWorld(() => ({ hasPlugin: false }));

/** A snapshot can bring bodies to an app that has no physics, where they would hang in the air with no word of why. */
export function warnIfPluginIsMissing(world: World, body: Component): void {
  const bodies = [body];
  const stop = addHooks(world, {
    afterTick() {
      if (usageOf(world).hasPlugin) return stop();
      const [first] = query(world, bodies);
      if (!first || isLocal(world, first)) return;
      console.warn(
        `Entity ${first} has a RigidBody, but this app has no physics, so no body will move. Write \`await app.use(physicsPlugin)\`.`,
      );
      stop();
    },
  });
}
