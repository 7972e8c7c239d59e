import { columns, Local, query, type World } from 'tickwork';
import { addHooks } from 'tickwork/plugin';
import { SoundSource } from './sound-source.ts';

const LOCAL_SOURCES = [SoundSource, Local];

/** A source counts from its start in the game's time, which restores move. One on a local entity must play on regardless. */
export function keepLocalSourcesInTime(world: World): void {
  let { elapsed } = world.time;

  function moveStarts(): void {
    const jump = world.time.elapsed - elapsed;
    ({ elapsed } = world.time);
    for (const entity of query(world, LOCAL_SOURCES)) columns(world, SoundSource).startTime[entity] += jump;
  }

  addHooks(world, {
    afterRestore: moveStarts,
    afterTick() {
      if (world.time.rerunning) moveStarts();
      else ({ elapsed } = world.time);
    },
  });
}
