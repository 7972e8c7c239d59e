import type { Entry } from '../app/schedule.ts';
import { warnOnce } from '../messages/option-names.ts';
import { LOCAL, perWorld, SHARED, stateOf, type World } from '../world.ts';

export interface EventType<Payload = unknown> {
  readonly name: string;
  /** Carries the payload's type; never set. */
  readonly payload?: Payload;
}

/** What one system emitted of one type in one tick. It goes when the next tick passes the place that it came from. */
export interface Batch {
  readonly tick: number;
  /** Absent for events from outside a tick, which last until the end of the next. */
  readonly stage: string | undefined;
  /** The system; or `undefined` for the start of the stage. */
  readonly emitter: Entry | undefined;
  readonly events: readonly unknown[];
}

export interface Queue {
  /** Replaced, never edited, so that a copy of the world can share it. */
  batches: readonly Batch[];
  /** From the system that is running. */
  pending: unknown[];
  /** The batches joined, or `undefined` until someone asks. */
  visible: readonly unknown[] | undefined;
}

/** What a world knows of a type of event. */
interface Channel {
  /** Of its queue. */
  readonly name: string;
  readonly listeners: Set<(payload: never) => void>;
}

interface Events {
  /** The queues that hold anything, by name. */
  readonly shared: Map<string, Queue>;
  /** The same for what the engine emits about local entities. */
  readonly local: Map<string, Queue>;
  readonly channels: Map<EventType, Channel>;
}

export const eventsOf: (world: World) => Events = perWorld(() => ({
  shared: new Map(),
  local: new Map(),
  channels: new Map(),
}));

const NO_EVENTS: readonly never[] = [];

/** Payloads are plain data, as snapshots hold them. */
/* @__NO_SIDE_EFFECTS__ */
export function defineEvent<Payload = void>(name: string): EventType<Payload> {
  return { name };
}

function channelOf({ channels }: Events, type: EventType): Channel {
  let channel = channels.get(type);
  if (channel) return channel;
  const namesakes = [...channels.keys()].filter(({ name }) => name === type.name).length;
  if (namesakes > 0)
    warnOnce(
      `Two events are called "${type.name}". They are kept apart, but snapshots know them by name, so rename one.`,
    );
  channel = { name: namesakes > 0 ? `${type.name} #${namesakes + 1}` : type.name, listeners: new Set() };
  channels.set(type, channel);
  return channel;
}

/** Calls a function inside each `emit` of a type. Returns how to stop. */
export function onEmit<Payload>(
  world: World,
  type: EventType<Payload>,
  listener: (payload: Payload) => void,
): () => void {
  const { listeners } = channelOf(eventsOf(world), type);
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function setBatches(queues: Map<string, Queue>, name: string, batches: readonly Batch[]): void {
  if (batches.length > 0) queues.set(name, { batches, pending: [], visible: undefined });
  else queues.delete(name);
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
  const events = eventsOf(world);
  const { name, listeners } = channelOf(events, type);
  const { ticking, time, visible } = stateOf(world);
  const queues = visible === LOCAL ? events.local : events.shared;
  let queue = queues.get(name);
  if (!queue) queues.set(name, (queue = { batches: NO_EVENTS, pending: [], visible: undefined }));
  queue.pending.push(payload);
  if (!ticking) publish(queue, time.tick - 1, undefined, undefined);
  if (listeners.size > 0) for (const listener of listeners) listener(payload as never);
}

function publish(queue: Queue, tick: number, stage: string | undefined, emitter: Entry | undefined): void {
  queue.batches = [...queue.batches, { tick, stage, emitter, events: queue.pending }];
  queue.pending = [];
  queue.visible = undefined;
}

function readQueue(queue: Queue | undefined): readonly unknown[] {
  return queue ? (queue.visible ??= queue.batches.flatMap(({ events }) => events)) : NO_EVENTS;
}

/** The events of the last tick's worth of systems, oldest first. A tick does not see those about local entities. */
export function readEvents<Payload>(world: World, type: EventType<Payload>): readonly Payload[] {
  const events = eventsOf(world);
  const { name } = channelOf(events, type);
  const { visible } = stateOf(world);
  const shared = visible & SHARED ? readQueue(events.shared.get(name)) : NO_EVENTS;
  const local = visible & LOCAL ? readQueue(events.local.get(name)) : NO_EVENTS;
  return (local.length > 0 ? [...shared, ...local] : shared) as readonly Payload[];
}

function turnQueues(queues: Map<string, Queue>, tick: number, stage?: string, emitter?: Entry): void {
  if (queues.size === 0) return;
  for (const [name, queue] of queues) {
    for (let index = 0; index < queue.batches.length; index++) {
      const batch = queue.batches[index];
      if (batch.tick >= tick || (stage !== undefined && (batch.stage !== stage || batch.emitter !== emitter))) continue;
      queue.batches = queue.batches.toSpliced(index--, 1);
      queue.visible = undefined;
    }
    if (queue.pending.length > 0) publish(queue, tick, stage, emitter);
    if (queue.batches.length === 0) queues.delete(name);
  }
}

/**
 * The tick has reached the start of a stage, the end of one of its systems, or with neither its own end. The last tick's
 * events from that place go, and the new ones appear.
 */
export function turnEvents(world: World, stage?: string, emitter?: Entry): void {
  const { shared, local } = eventsOf(world);
  const { tick, rerunning } = world.time;
  turnQueues(shared, tick, stage, emitter);
  if (!rerunning) turnQueues(local, tick, stage, emitter);
}

/** A system has been taken out of its stage, whose systems were `order`. Its events now go after the one before it. */
export function handOverEvents(world: World, removed: Entry, order: readonly Entry[]): void {
  const remaining = stateOf(world).schedule.entries;
  const emitter = order.slice(0, order.indexOf(removed)).findLast((entry) => remaining.includes(entry));
  for (const queue of eventsOf(world).shared.values())
    queue.batches = queue.batches.map((batch) => (batch.emitter === removed ? { ...batch, emitter } : batch));
}

/** The tick has failed and will run again, so what it emitted goes. */
export function dropTickEvents(world: World): void {
  const { shared, local } = eventsOf(world);
  const isOlder = ({ tick }: Batch): boolean => tick < world.time.tick;
  for (const queues of [shared, local])
    for (const [name, { batches }] of queues) setBatches(queues, name, batches.filter(isOlder));
}
