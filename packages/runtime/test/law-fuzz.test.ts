// Plays at random with every feature, and holds corrections, joins, saves and replays to a straight run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import { expect, it, onTestFinished, vi } from 'vitest';
import { bundlePage } from '../../../tools/build/bundle.ts';
import { MOVES, PHYSICS_MOVES } from './law/moves.ts';
import { runTrial } from './law/trial.ts';

const SEEDS = Number(process.env.TICKWORK_FUZZ ?? 60);
const FIRST = Number(process.env.TICKWORK_FUZZ_SEED ?? 0);

const JOINER = `
import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { finishFromSave } from './main.js';
console.warn = () => {};
for (const { seed, save } of deserialize(readFileSync('saves'))) console.log(seed, await finishFromSave(seed, save));`;

/** Gives a line for each trial. The process runs a minified bundle, whose functions have other names and other source. */
async function finishInFreshProcess(trials) {
  const folder = mkdtempSync(join(tmpdir(), 'tickwork-law-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const chunks = await bundlePage(fileURLToPath(new URL('law/game.ts', import.meta.url)), { minify: true });
  const files = { 'package.json': '{ "type": "module" }', 'joiner.js': JOINER, saves: serialize(trials) };
  for (const [name, contents] of [...Object.entries(files), ...chunks.map(({ fileName, code }) => [fileName, code])])
    writeFileSync(join(folder, name), contents);
  return execFileSync(process.execPath, ['joiner.js'], { cwd: folder, encoding: 'utf8' }).trim().split('\n');
}

it(`${SEEDS} random games go the same way on every machine`, { timeout: 120_000 + SEEDS * 2000 }, async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const [made, trials, faults] = [new Set(), [], []];
  for (let seed = FIRST; seed < FIRST + SEEDS && faults.length < 20; seed++)
    await runTrial(seed, made).then(
      (trial) => trials.push(trial),
      (error) => faults.push(`Seed ${seed}: ${error.message}`),
    );
  expect(faults).toEqual([]);
  expect(Object.keys({ ...MOVES, ...PHYSICS_MOVES }).filter((name) => !made.has(name))).toEqual([]);
  expect(
    warn.mock.calls.flat().filter((message) => /resimulate undid|did not run|failed halfway/.test(message)),
  ).toEqual([]);
  expect(await finishInFreshProcess(trials)).toEqual(trials.map(({ seed, hash }) => `${seed} ${hash}`));
});
