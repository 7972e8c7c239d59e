import { columns, query, resource, type App, type World } from 'tickwork';
import { addHooks, wasTeleported } from 'tickwork/plugin';
import { embodyCharacters } from './characters.ts';
import { SavedPhysics } from './ledger.ts';
import { usageOf } from './missing-plugin.ts';
import { RigidBody } from './rigid-body.ts';
import { closeSimulation, openSimulation, type RapierModule, type Simulation } from './simulation.ts';
import { stepSimulation } from './step.ts';
import { isKinematic } from './sync-bodies.ts';

/** Holds the one start-up of Rapier, which every app and every copy of this module shares. */
const STARTED = /* @__PURE__ */ Symbol.for('tickwork.rapier');

/** Two calls of `init` at once would each make a memory, and the second would strand what the first holds. */
async function loadRapier(): Promise<RapierModule> {
  const rapier = await import('@dimforge/rapier3d-deterministic-compat');
  const holder: { name: string; [STARTED]?: Promise<void> } = rapier.init;
  await (holder[STARTED] ??= rapier.init());
  return rapier;
}

/** The scene forgets a teleport when a tick starts or a snapshot is restored, so the ledger notes it before either. */
function noteTeleports(world: World): void {
  resource(world, SavedPhysics).bodies.forEach((entry, entity) => {
    entry.jumped ||= isKinematic(entry) && wasTeleported(world, entity);
  });
}

/** Adds the `physics` stage, just before `transforms`. Await it before the first tick. */
export async function physicsPlugin(app: App): Promise<void> {
  const { world } = app;
  // Components with hooks must be known to a world before it restores a snapshot that has them.
  columns(world, RigidBody);
  usageOf(world).hasPlugin = true;
  const loaded: { rapier?: RapierModule } = {};
  /** Absent before the first body, and from a restore until the next step: scrubbing through time costs nothing here. */
  let simulation: Simulation | undefined;
  let isSaved = true;

  function close(): void {
    if (simulation) closeSimulation(simulation);
    simulation = undefined;
  }

  function stepPhysics(): void {
    if (!loaded.rapier) throw new Error('Physics is still loading. Write `await app.use(physicsPlugin)`.');
    embodyCharacters(world);
    if (query(world, [RigidBody]).length === 0 && !resource(world, SavedPhysics).format) return;
    simulation ??= openSimulation(loaded.rapier, world);
    isSaved = false;
    noteTeleports(world);
    stepSimulation(simulation);
  }

  app.addStage('physics', { before: 'transforms' });
  app.addSystem('physics', stepPhysics, { name: 'stepPhysics' });
  app.addSystem('cleanup', close, { name: 'freePhysics' });
  addHooks(world, {
    beforeTick: () => noteTeleports(world),
    beforeSnapshot() {
      noteTeleports(world);
      if (simulation && !isSaved) simulation.ledger.bytes = simulation.space.takeSnapshot();
      isSaved = true;
    },
    afterRestore: close,
  });
  loaded.rapier = await loadRapier();
}
