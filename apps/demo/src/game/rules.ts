import { columns, emit, exact, play, query, random, removeComponent, resource, Transform, type World } from 'tickwork';
import { Hero } from './hero.ts';
import { COGS, TOWER } from './layout.ts';
import { Islander, Marcher } from './parade.ts';
import { Quest, QuestEnded, type Outcome } from './quest.ts';
import { ClockHand } from './scenery.ts';
import { Spin } from './spin.ts';

/** Metres from the tower's middle within which the cogs are home. */
const TOWER_REACH = 5;
/** Metres of water that reach a hero's key. */
const WADING_DEPTH = 1;

function judge(world: World): Outcome {
  const { x, y, z } = columns(world, Transform);
  const { cogs, spring } = resource(world, Quest);
  for (const hero of query(world, [Hero])) {
    if (cogs === COGS.length && exact.hypot(x[hero] - TOWER[0], z[hero] - TOWER[1]) < TOWER_REACH) return 'won';
    if (y[hero] < -WADING_DEPTH) return 'sank';
  }
  return spring > 0 ? 'playing' : 'ran-down';
}

function celebrate(world: World): void {
  query(world, [ClockHand]).forEach((hand, index) => (columns(world, Spin).z[hand] = index === 0 ? -0.25 : -3));
  for (const islander of query(world, [Islander])) {
    removeComponent(world, islander, Marcher);
    play(world, islander, 'Cheer', { fade: 0.3, time: random(world) });
  }
}

export function applyRules(world: World): void {
  const quest = resource(world, Quest);
  if (quest.outcome !== 'playing' || !quest.started) return;
  quest.spring = Math.max(0, quest.spring - world.time.step);
  quest.outcome = judge(world);
  if (quest.outcome !== 'playing') emit(world, QuestEnded, { outcome: quest.outcome });
  if (quest.outcome === 'won') celebrate(world);
}
