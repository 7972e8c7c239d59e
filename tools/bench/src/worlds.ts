// What a world costs in a process that keeps many, as a server does. Each has 100 entities and has run a tick.
import { createApp, spawn, Transform, type App } from 'tickwork';
import { residentBytes } from './resident-bytes.ts';

export interface WorldCost {
  ms: number;
  bytes: number;
}

const ENTITIES = 100;
const [count, capacity] = process.argv.slice(2).map(Number);

async function createRoom(): Promise<App> {
  const app = await createApp({ capacity });
  for (let entity = 0; entity < ENTITIES; entity++) spawn(app.world, Transform);
  app.step();
  return app;
}

const apps: App[] = [];
const before = await residentBytes();
const start = performance.now();
while (apps.length < count) apps.push(await createRoom());
const ms = (performance.now() - start) / count;
const cost: WorldCost = { ms, bytes: ((await residentBytes()) - before) / apps.length };
process.send!(cost, () => process.exit(0));
