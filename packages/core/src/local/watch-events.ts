import type { App } from '../app/app-interface.ts';
import { decodeData, encodeData } from '../data/plain-data.ts';
import { checkOptionNames } from '../messages/option-names.ts';
import { onEmit, type EventType } from '../state/event.ts';
import { perWorld, stateOf } from '../world.ts';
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
    // The game may go on to change the payload, so each callback gets a copy.
    const bytes = encodeData(payload, type.name);
    const call = (outcome: keyof Outcomes) => (): void =>
      void (isWatching && outcomes[outcome]?.(decodeData(bytes) as Payload));
    const key = `${watcher} ${bytes.join()}`;
    onceInTick(world, key, { happened: call('happened'), cancelled: call('cancelled'), confirmed: call('confirmed') });
  });
  return () => {
    isWatching = false;
    stop();
  };
}
