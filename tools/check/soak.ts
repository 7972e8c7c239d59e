// Looks for leaks in the built package: each job warms up, and then memory may not grow. Usage: soak.ts [TICKS] [APPS]
import { setTimeout } from 'node:timers/promises';
import * as t from 'tickwork';

const [ticks = 1_000_000, apps = 1000] = process.argv.slice(2).map(Number);
/** Bytes. Compiled code and hash tables settle by about this much. */
const JAVASCRIPT_SLACK = 1_500_000;
const WEBASSEMBLY_SLACK = 65_536;
const TICKS_PER_LOAD = 100;

function encodeTentacle(): Promise<{ bytes: Uint8Array }> {
  const keys = t.createKeyframes('Sway');
  for (const time of [0, 1]) t.setKey(keys, 'tip', time, { rotation: t.quat.fromEuler(0, 0, time) });
  const joints = [{ name: 'base' }, { name: 'tip', parent: 'base', position: [0, 0.5, 0] }];
  const parts = [{ mesh: t.cylinderMesh({ stacks: 4 }), material: t.createMaterial() }];
  return t.encodeModel(t.createSkinnedModel({ joints, parts, clips: [t.buildClip(keys)] }), 'glb');
}

/** Puts a model through animation, collision, names, timers and events. */
function spawnTentacle(world: t.World, model: t.Model): t.Entity {
  const entity = t.spawnModel(world, model);
  t.setName(world, entity, `tentacle ${world.time.tick}`);
  t.setUserData(world, entity, 'born', world.time.tick);
  t.setCollider(world, entity, { shape: 'sphere', trigger: true });
  t.setTimer(world, 'twitch', 0.05, { entity, repeat: true });
  t.play(world, entity, 'Sway', { fade: 0.1 });
  t.raycast(world, [0, 0, 5], [0, 0, -1]);
  return entity;
}

async function javascriptBytes(): Promise<number> {
  for (let pass = 0; pass < 3; pass++) {
    await setTimeout(10);
    globalThis.gc!();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** How far into the world's memory anything has been written. */
function webAssemblyBytes(world: t.World): number {
  return new Int32Array(t.columns(world, t.Transform).x.buffer).findLastIndex(Boolean) * 4;
}

function report(what: string, growth: number, slack: number): void {
  console.log(`${what}: ${growth > slack ? 'LEAK' : 'ok'} (${growth})`);
  if (growth > slack) process.exitCode = 1;
}

async function soakTicks(file: Uint8Array): Promise<void> {
  const app = await t.createApp({ capacity: 100, memory: 0x800000 });
  const { world } = app;
  const living: t.Entity[] = [];
  async function run(count: number): Promise<void> {
    for (let loads = 0; loads < count / TICKS_PER_LOAD; loads++) {
      const model = await t.loadModel(file);
      for (let tick = 0; tick < TICKS_PER_LOAD; tick++) {
        living.push(spawnTentacle(world, model));
        if (living.length > 4) t.despawn(world, living.shift()!);
        app.step();
      }
      t.releaseUnusedAssets(world);
      t.restore(world, t.snapshot(world));
    }
  }
  await run(Math.min(ticks, 20_000));
  const before = [await javascriptBytes(), webAssemblyBytes(world)];
  await run(ticks);
  report(`JavaScript bytes gained in ${ticks} ticks`, (await javascriptBytes()) - before[0], JAVASCRIPT_SLACK);
  report(`WebAssembly bytes gained in ${ticks} ticks`, webAssemblyBytes(world) - before[1], WEBASSEMBLY_SLACK);
  app.dispose();
}

async function soakApps(file: Uint8Array): Promise<void> {
  const model = await t.loadModel(file);
  const memories: WeakRef<object>[] = [];
  async function run(count: number): Promise<void> {
    for (let made = 0; made < count; made++) {
      const app = await t.createApp();
      spawnTentacle(app.world, model);
      app.step(3);
      app.start();
      memories.push(new WeakRef(t.columns(app.world, t.Transform).x.buffer));
      app.dispose();
      await setTimeout(0);
    }
  }
  await run(20);
  const before = await javascriptBytes();
  await run(apps);
  report(`JavaScript bytes gained in ${apps} apps`, (await javascriptBytes()) - before, JAVASCRIPT_SLACK);
  report('Memories of disposed apps still held', memories.filter((memory) => memory.deref()).length, 0);
}

const { bytes } = await encodeTentacle();
await soakTicks(bytes);
await soakApps(bytes);
