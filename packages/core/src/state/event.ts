import { perWorld, stateOf, type World } from '../world.ts';

export interface EventType<Payload = unknown> {
  readonly name: string;
  /** Carries the payload's type; never set. */
  readonly payload?: Payload;
}

/** What one system emitted of one type in one tick. */
export interface EventBatch {
  tick: number;
  /** The emitter's place in the tick. */
  position: number;
  events: unknown[];
}

interface Queue {
  readonly name: string;
  batches: EventBatch[];
  /** From the system that is running. */
  pending: unknown[];
  /** The batches joined, or `undefined` until someone asks. */
  visible: readonly unknown[] | undefined;
}

/** The position after every system. */
export const END_OF_TICK = 0x7fffffff;

/** The queues that hold anything, by name. */
const queuesOf = perWorld(() => new Map<string, Queue>());
const NO_EVENTS: readonly never[] = [];

/** Payloads are plain data, as snapshots hold them. */
/* @__NO_SIDE_EFFECTS__ */
export function defineEvent<Payload = void>(name: string): EventType<Payload> {
  return { name };
}

/**
 * An event lasts one tick: it appears when the system that emits it returns, and goes when that system has run once
 * more. So every system sees it exactly once, in this tick or the next.
 */
export function emit<Payload>(
  world: World,
  type: EventType<Payload>,
  ...[payload]: Payload extends void ? [] : [Payload]
): void {
  const queues = queuesOf(world);
  let queue = queues.get(type.name);
  if (!queue) queues.set(type.name, (queue = { name: type.name, batches: [], pending: [], visible: undefined }));
  const { ticking, time } = stateOf(world);
  if (ticking) return void queue.pending.push(payload);
  const last = queue.batches.at(-1);
  if (last?.position === END_OF_TICK) last.events.push(payload);
  else queue.batches.push({ tick: time.tick - 1, position: END_OF_TICK, events: [payload] });
  queue.visible = undefined;
}

/** The events of the last tick's worth of systems, oldest first. */
export function readEvents<Payload>(world: World, type: EventType<Payload>): readonly Payload[] {
  const queue = queuesOf(world).get(type.name);
  if (!queue) return NO_EVENTS;
  return (queue.visible ??= queue.batches.flatMap(({ events }) => events)) as readonly Payload[];
}

/** The system at `position` has returned: its last tick's events go, and its new ones appear. */
export function turnEvents(world: World, position: number): void {
  const queues = queuesOf(world);
  if (queues.size === 0) return;
  const { tick } = world.time;
  for (const queue of queues.values()) {
    const { name, batches } = queue;
    while (batches.length > 0 && batches[0].tick < tick && batches[0].position <= position) {
      batches.shift();
      queue.visible = undefined;
    }
    if (queue.pending.length > 0) {
      batches.push({ tick, position, events: queue.pending });
      queue.pending = [];
      queue.visible = undefined;
    }
    if (batches.length === 0) queues.delete(name);
  }
}

/** The tick has failed and will run again, so what it emitted goes. No snapshot may hold events of an unfinished tick. */
export function dropTickEvents(world: World): void {
  const queues = queuesOf(world);
  for (const queue of queues.values()) {
    queue.batches = queue.batches.filter(({ tick }) => tick < world.time.tick);
    queue.pending = [];
    queue.visible = undefined;
    if (queue.batches.length === 0) queues.delete(queue.name);
  }
}

export function exportEvents(world: World): Record<string, EventBatch[]> {
  const queues = [...queuesOf(world)].sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(queues.map(([name, { batches }]) => [name, batches]));
}

export function importEvents(world: World, events: Record<string, EventBatch[]>): void {
  const queues = queuesOf(world);
  queues.clear();
  for (const [name, batches] of Object.entries(events))
    queues.set(name, { name, batches, pending: [], visible: undefined });
}
