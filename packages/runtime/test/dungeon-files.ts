import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as t from 'tickwork';
import { createDungeonGame, Dungeon, enterDungeon } from './dungeon.ts';

/** A tenth of a second of silence, as 8-bit PCM at 8 kHz. */
function createWav() {
  const bytes = Buffer.alloc(844, 128);
  bytes.write('RIFF____WAVEfmt ____________________data');
  const words = { 4: 836, 16: 16, 20: 0x10001, 24: 8000, 28: 8000, 32: 0x80001, 40: 800 };
  for (const [at, word] of Object.entries(words)) bytes.writeUInt32LE(word, Number(at));
  return bytes;
}

export async function createDungeonFiles() {
  const pixels = new Uint8Array(96 * 96 * 4).map((_, at) => (at % 4 === 3 ? 255 : at));
  return {
    'worm.glb': readFileSync(new URL('fixtures/worm.glb', import.meta.url)),
    'sounds/hit.wav': createWav(),
    'waves.json': '\ufeff{ "clips": { "2": "Wag", "12": "Nod" } }',
    'prices.json': '[3, 5]',
    'moss.PNG': await t.encodePng({ name: 'moss', width: 96, height: 96, pixels }),
    'story.txt': 'Once ✓\r\nupon',
    'map.bin': new Uint8Array(400_000).fill(7),
  };
}

export async function writeDungeonFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tickwork-dungeon-'));
  mkdirSync(join(folder, 'sounds'));
  for (const [name, contents] of Object.entries(await createDungeonFiles()))
    writeFileSync(join(folder, name), contents);
  return folder;
}

/** The files of a game after 5 ticks, and its hash after 20. */
export async function playDungeon(baseUrl) {
  const app = await createDungeonGame();
  enterDungeon(app.world, await t.loadAssets(app, Dungeon, { baseUrl }));
  const recorder = t.recordReplay(app.world);
  app.step(5);
  const files = { save: t.saveGame(app.world), replay: recorder.stop(), snapshot: t.snapshot(app.world) };
  app.step(15);
  return { ...files, hash: t.hashWorld(app.world) };
}
