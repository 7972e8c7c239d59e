import type { App } from '../app/app-interface.ts';
import { encodeData } from '../data/plain-data.ts';
import { checkOptionNames } from '../messages/option-names.ts';
import { onEmit, type EventType } from '../state/event.ts';
import { LOCAL, perWorld, stateOf } from '../world.ts';
import { onceInTick, type Outcomes } from './effects.ts';

const countOf = perWorld(() => ({ watchers: 0 }));

/**
 * Tells local code, such as sound or sparks, of each event once, between ticks, however often its tick runs. An event of a
 * tick that runs again is the same one if its payload is equal. Returns a function that stops it.
 */
export function watchEvents<Payload>(app: App, type: EventType<Payload>, outcomes: Outcomes<Payload>): () => void {
  checkOptionNames('watchEvents', outcomes, ['happened', 'cancelled', 'confirmed']);
  if (typeof type?.name !== 'string')
    throw new Error(`watchEvents takes an event from defineEvent, not ${String(type)}.`);
  const { world } = app;
  const state = stateOf(world);
  const watcher = ++countOf(world).watchers;
  let firstTick = world.time.tick;
  let isWatching = true;
  const stop = onEmit(world, type, (payload) => {
    // A rollback can run ticks from before the watching began.
    if (state.rollingBack && world.time.tick < firstTick) return;
    firstTick = Math.min(firstTick, world.time.tick);
    const call = (outcome: keyof Outcomes) => (): void => void (isWatching && outcomes[outcome]?.(payload));
    const key = `${watcher} ${state.visible === LOCAL ? '' : encodeData(payload, type.name).join()}`;
    onceInTick(world, key, { happened: call('happened'), cancelled: call('cancelled'), confirmed: call('confirmed') });
  });
  return () => {
    isWatching = false;
    stop();
  };
}
