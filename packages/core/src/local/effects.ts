// A tick can run more than once, but what it does to the outside, such as a sound, must happen once.
import { addHooks, LOCAL, perWorld, stateOf, type World } from '../world.ts';
import { callWhenSettled, firstOpenTick } from './settle.ts';

/** What to do as the fate of something that a tick did becomes known. All three are called between ticks. */
export interface Outcomes<Payload = void> {
  /** Once, however often its tick runs. */
  happened?(payload: Payload): void;
  /** A rollback showed that it never happened. */
  cancelled?(payload: Payload): void;
  /** It can no longer be taken back. With no rollback buffer, that is at once. */
  confirmed?(payload: Payload): void;
}

interface Effect extends Outcomes {
  readonly tick: number;
  /** The tick and the key. */
  readonly id: string;
  isAnnounced: boolean;
  /** Its tick has been taken back, and has not done it again. */
  isTakenBack: boolean;
}

const ledgerOf = perWorld((world) => {
  const ledger = { open: [] as Effect[], takenBack: new Map<string, Effect[]>(), hasNews: false };
  addHooks(world, {
    restored() {
      for (const effect of ledger.open) {
        if (effect.tick < world.time.tick || effect.isTakenBack) continue;
        effect.isTakenBack = ledger.hasNews = true;
        ledger.takenBack.set(effect.id, [...(ledger.takenBack.get(effect.id) ?? []), effect]);
      }
    },
    settled() {
      if (ledger.open.length === 0) return;
      const open = firstOpenTick(world);
      if (!ledger.hasNews && ledger.open[0].tick >= open) return;
      const all = ledger.open.sort((a, b) => a.tick - b.tick);
      const standing = all.filter(({ isTakenBack }) => !isTakenBack);
      const calls = [
        ...all.flatMap((effect) => (effect.isTakenBack && effect.isAnnounced && effect.cancelled) || []).reverse(),
        ...standing.flatMap((effect) => (!effect.isAnnounced && effect.happened) || []),
        ...standing.flatMap((effect) => (effect.tick < open && effect.confirmed) || []),
      ];
      for (const effect of standing) effect.isAnnounced = true;
      ledger.open = standing.filter(({ tick }) => tick >= open);
      ledger.takenBack.clear();
      ledger.hasNews = false;
      for (const call of calls) callWhenSettled(world, call);
    },
  });
  return ledger;
});

/**
 * Says whether to do something that shows outside the world. In a tick that a rollback runs again, it says no if the earlier
 * run asked with the same key; in a seek it always says no. `cancelled` is called if the tick is taken back and does not
 * ask again, the latest first.
 */
export function onceInTick(world: World, key: string, outcomes: Outcomes = {}): boolean {
  const { ticking, rollingBack, time, visible } = stateOf(world);
  if (time.rerunning && !rollingBack) return false;
  const ledger = ledgerOf(world);
  // What is done between ticks, or for local entities, is not done again, so it cannot be taken back.
  const tick = ticking && visible !== LOCAL ? time.tick : -1;
  const id = `${tick} ${key}`;
  const earlier = ledger.takenBack.get(id)?.shift();
  if (earlier) earlier.isTakenBack = false;
  // With no `happened`, the caller acts now.
  else ledger.open.push({ ...outcomes, tick, id, isAnnounced: !outcomes.happened, isTakenBack: false });
  ledger.hasNews = true;
  return !earlier;
}
