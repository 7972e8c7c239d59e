// Events in snapshots. The hashed part says only which stage an event came from, since machines may differ in systems that
// change nothing. The notes say which system it was, by whatever of it another machine can recognise.
import type { Entry } from '../app/schedule.ts';
import { fingerprint } from '../data/fingerprint.ts';
import { addHooks, perWorld, stateOf, type World } from '../world.ts';
import { eventsOf, setBatches, type Batch } from './event.ts';
import { warnOnce } from '../messages/option-names.ts';

/** What one stage emitted of one type in one tick. */
export interface EventBatch {
  tick: number;
  /** In version 1, the stage's number times `STAGE_POSITIONS`, plus the system's place in it. Now 0. */
  position: number;
  /** Empty for events from outside a tick. Version 1 lacks it. */
  stage?: string;
  events: unknown[];
}

/** How many events in a row one system emitted; then its name, a digest of its source, its place in its stage, and how many that has. */
type EmitterNote = [count: number, name: string, source: string, place: number, systems: number];

const STAGE_POSITIONS = 0x10000;

const digestsOf = perWorld(() => new WeakMap<Entry, string>());

function digestOf(world: World, entry: Entry): string {
  const digests = digestsOf(world);
  if (!digests.has(entry)) digests.set(entry, fingerprint([String(entry.system)]));
  return digests.get(entry)!;
}

function systemsOf(world: World, stage: string | undefined): readonly Entry[] {
  return stateOf(world).schedule.sorted.get(stage!) ?? [];
}

/** Of the systems that are most like the one noted, the nearest to its place. */
function findEmitter(world: World, stage: string | undefined, note: EmitterNote): Entry | undefined {
  const [, name, source, place, count] = note;
  if (!(place >= 0)) return undefined;
  const systems = systemsOf(world, stage);
  // A system with no name of its own is called after its place, which says nothing.
  const hasName = !String(name).startsWith(`${stage} #`);
  const likeness = (entry: Entry): number =>
    (hasName && entry.name === name ? 2 : 0) + (digestOf(world, entry) === source ? 1 : 0);
  const best = Math.max(0, ...systems.map(likeness));
  if (best === 0 && systems.length !== count)
    warnOnce(
      `Restored events came from the system "${name}" of stage "${stage}", which this app does not recognise, so another system may miss them or hear them twice. Give it a name in addSystem.`,
    );
  const distance = (entry: Entry): number => Math.abs(systems.indexOf(entry) - place);
  return systems.filter((entry) => likeness(entry) === best).sort((a, b) => distance(a) - distance(b))[0];
}

function noteEmitters(world: World): Record<string, EmitterNote[]> {
  const describe = ({ stage, emitter, events }: Batch): EmitterNote => [
    events.length,
    emitter?.name ?? '',
    emitter ? digestOf(world, emitter) : '',
    systemsOf(world, stage).indexOf(emitter!),
    systemsOf(world, stage).length,
  ];
  return Object.fromEntries([...eventsOf(world).shared].map(([name, { batches }]) => [name, batches.map(describe)]));
}

/** Splits each stage's events among their systems. Events that the notes do not account for keep the place that they have. */
function placeEvents(world: World, noted: unknown): void {
  const { shared } = eventsOf(world);
  for (const [name, { batches }] of shared) {
    const given = (noted as Record<string, unknown> | undefined)?.[name];
    const notes = Array.isArray(given) ? (given.filter(Array.isArray) as EmitterNote[]) : [];
    const split = batches.flatMap((batch) => {
      const parts: Batch[] = [];
      for (let start = 0; start < batch.events.length;) {
        const note = notes.shift();
        const end = note && note[0] >= 1 ? start + Math.floor(note[0]) : batch.events.length;
        const emitter = note ? findEmitter(world, batch.stage, note) : batch.emitter;
        parts.push({ ...batch, emitter, events: batch.events.slice(start, end) });
        start = end;
      }
      return parts;
    });
    setBatches(shared, name, split);
  }
}

/** Only a world that is saved or restored needs these hooks. */
const addNotesTo = perWorld((world) =>
  addHooks(world, {
    writeNotes(notes) {
      if (eventsOf(world).shared.size > 0) notes.emitters = noteEmitters(world);
    },
    readNotes: (notes) => placeEvents(world, notes.emitters),
  }),
);

function joinByStage(batches: readonly Batch[]): EventBatch[] {
  const joined: EventBatch[] = [];
  for (const { tick, stage = '', events } of batches) {
    const last = joined.at(-1);
    if (last?.tick === tick && last.stage === stage) for (const event of events) last.events.push(event);
    else joined.push({ tick, position: 0, stage, events: [...events] });
  }
  return joined;
}

export function exportEvents(world: World): Record<string, EventBatch[]> {
  addNotesTo(world);
  const queues = [...eventsOf(world).shared].sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(queues.map(([name, { batches }]) => [name, joinByStage(batches)]));
}

export function importEvents(world: World, stored: Record<string, EventBatch[]>): void {
  addNotesTo(world);
  const { shared } = eventsOf(world);
  const { tickStages } = stateOf(world).schedule;
  const toBatch = ({ tick, position, stage: named, events }: EventBatch): Batch => {
    const stage = named === undefined ? tickStages[Math.floor(position / STAGE_POSITIONS)] : String(named) || undefined;
    const systems = systemsOf(world, stage);
    return { tick, stage, emitter: systems[position % STAGE_POSITIONS] ?? systems.at(-1), events };
  };
  shared.clear();
  for (const [name, batches] of Object.entries(stored)) setBatches(shared, name, batches.map(toBatch));
}
