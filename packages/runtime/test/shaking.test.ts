import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as whole from 'tickwork';
import { afterAll, describe, expect, test } from 'vitest';
import { bundlePage } from '../../../tools/build/bundle.ts';

const folder = mkdtempSync(join(tmpdir(), 'tickwork-shaking-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The package as a game that uses only these names has it. */
async function shaken(...names: string[]) {
  const own = mkdtempSync(join(folder, 'game-'));
  writeFileSync(join(own, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(own, 'game.js'), `export { createApp, hashWorld, ${names} } from 'tickwork';`);
  const chunks = await bundlePage(join(own, 'game.js'));
  for (const { fileName, code } of chunks) writeFileSync(join(own, fileName), code);
  const modules = chunks.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength));
  return { game: await import(pathToFileURL(join(own, 'main.js')).href), modules: modules.join() };
}

/** A character in the air, over a trigger. */
async function saveFall() {
  const app = await whole.createApp();
  whole.spawn(app.world, whole.Collider);
  whole.setPosition(app.world, whole.spawn(app.world, whole.CharacterController), [0, 1, 0]);
  const bytes = whole.snapshot(app.world);
  app.step(60);
  return { bytes, hash: whole.hashWorld(app.world) };
}

describe('a bundled game', () => {
  test('lacks the code that it cannot use, and has the same state', async () => {
    const { game, modules } = await shaken();
    expect(modules).toMatch(/create-app/);
    expect(modules).not.toMatch(/collision-binary|overlaps\.ts|move-characters|root-motion|control-joints|wgpu-matrix/);
    const [lean, full] = [await game.createApp(), await whole.createApp()];
    for (const app of [lean, full]) app.step(3);
    expect(game.hashWorld(lean.world)).toBe(whole.hashWorld(full.world));
  });

  test('that restores runs every component of a snapshot, though it names none', async () => {
    const { game } = await shaken('restore');
    const { bytes, hash } = await saveFall();
    const app = await game.createApp();
    game.restore(app.world, bytes);
    app.step(60);
    expect(game.hashWorld(app.world)).toBe(hash);
  });
});
