import { addHooks, type App } from '@tickwork/core';
import { sampleGamepads } from './devices/gamepads.ts';
import { localInputOf } from './local-input.ts';
import { dropBacklog, findDeviceEdges, pollDevices } from './tick/poll.ts';

/** Spawns the input entities and fills them in each tick. No real device is read until `attachInput`. */
export function inputPlugin(app: App): void {
  const local = localInputOf(app.world);
  const isPaused = (): boolean => app.clock.paused || app.clock.scale === 0;
  /** Why what waits for the next tick may be old. Ticks run by hand keep it all, as their caller means them to. */
  let waited: 'paused' | 'stopped' | undefined;

  function pollInput(): void {
    sampleGamepads(local);
    for (const prepare of local.beforePoll) prepare(app.running);
    waited = undefined;
    pollDevices(local);
    for (const runner of local.runners) runner.poll();
    local.phase = 'polled';
  }

  function findInputEdges(): void {
    local.phase = 'closed';
    findDeviceEdges(local);
    for (const runner of local.runners) runner.findEdges();
  }

  local.beforeChange = () => {
    const hasResumed = waited === 'paused' ? !isPaused() : waited === 'stopped' && app.running;
    if (hasResumed) dropBacklog(local);
    waited = isPaused() ? 'paused' : app.running ? undefined : 'stopped';
  };
  addHooks(app.world, {
    before() {
      local.phase = 'started';
      for (const runner of local.runners) runner.prepare();
    },
    afterInput() {
      // A replay supplies this tick, so what the hands do meanwhile must not wait for its end.
      if (local.phase === 'started' && !app.world.time.rerunning) dropBacklog(local);
      local.phase = 'polled';
    },
  });
  app.addSystem('poll', pollInput, { name: 'pollInput' });
  app.addSystem('input', findInputEdges, { name: 'findInputEdges' });
  app.addSystem('frame', () => sampleGamepads(local), { name: 'sampleGamepads' });
  app.addSystem('cleanup', () => local.undos.forEach((undo) => undo()), { name: 'detachInput' });
}
