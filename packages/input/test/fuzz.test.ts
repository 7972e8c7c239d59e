import { readFileSync } from 'node:fs';
import { columns } from '@tickwork/core';
import * as input from '@tickwork/input';
import { expect, test } from 'vitest';
import { fuzz, mutateJson, mutateWords, RUNS } from '../../formats/test/mutate.ts';
import { createHeadless, createRig, makePad, makeRawPad, Party, Solo } from './rig.ts';

const SAMPLE = readFileSync(new URL('fixtures/settings-v1.json', import.meta.url));
/** The engine's words for a fault in code. */
const RAW_ERROR = /Cannot (read|convert|destructure)|is not (a function|iterable)|call stack/;

function readAll(world) {
  return [
    input.readActions(world, Solo),
    input.readActions(world, Party, 3),
    input.readPointer(world),
    input.readTouches(world),
    input.readHat(world),
    input.readWheel(world),
    input.listButtons(world),
    input.hasGamepad(world),
    ['MouseX', 'LeftStickX', 'RightStickY', 'Axis2'].map((axis) => input.readAxis(world, axis)),
  ];
}

function expectFinite(readings) {
  const wild = [];
  JSON.stringify(readings, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) wild.push(key);
    return value;
  });
  expect(wild).toEqual([]);
}

test.each([mutateJson, mutateWords])(
  'mutated settings %# work and save again, or give one clear warning',
  { timeout: RUNS * 400 },
  async (mutate) => {
    const { app, world, pads } = await createRig([makePad(0), makeRawPad(1)]);
    for (const pad of pads) pad.axes.fill(0.7);
    const check = (bytes) => {
      const warnings = input.loadInputSettings(world, new TextDecoder().decode(bytes));
      expect(warnings.length).toBeLessThan(2);
      expect(warnings.join()).not.toMatch(RAW_ERROR);
      expect(warnings.join()).not.toContain('\n');
      input.feedControl(world, 'MouseX', 40);
      app.step();
      expectFinite(readAll(world));
      expect(input.loadInputSettings(world, input.saveInputSettings(world))).toEqual([]);
    };
    await fuzz(SAMPLE, mutate, check, () => false);
  },
);

test.each([NaN, Infinity, -Infinity, 3e38, -1, 255])(
  '%d in every input column reads as finite, and passes',
  async (value) => {
    const { app, world, watch } = await createHeadless();
    const { ports, pointer, players } = input.getInputEntities(world);
    const entities = Math.max(...ports, pointer, ...players) + 1;
    const seen = watch(readAll);
    const spoil = () => {
      for (const component of [input.DeviceInput, input.PointerInput, Solo.component, Party.component]) {
        for (const [name, column] of Object.entries(columns(world, component)))
          column.fill(value, 0, entities * component.fields[name].defaults.length);
      }
    };
    app.step();
    app.addSystem('poll', spoil);
    app.step(2);
    app.removeSystem(spoil);
    app.step(2);
    expectFinite(seen);
    expect(seen.at(-1)).toEqual(seen[0]);
  },
);

test('a number that a column cannot hold is not fed', async () => {
  const { world } = await createHeadless();
  expect(() => input.feedActions(world, Solo, { move: [1e300, 0] })).toThrow('takes a finite number');
  expect(() => input.feedControl(world, 'MouseX', -1e39)).toThrow('takes a finite number');
});
