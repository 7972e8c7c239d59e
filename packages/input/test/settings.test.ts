import { readFileSync } from 'node:fs';
import {
  assignDevice,
  configureAxis,
  getAxisSettings,
  getBindings,
  loadInputSettings,
  persistInputSettings,
  readActions,
  resetInputSettings,
  saveInputSettings,
  setBindings,
} from '@tickwork/input';
import { expect, test, vi } from 'vitest';
import { createHeadless, createRig, makePad, Party, Solo } from './rig.ts';

const FILE = {
  format: 'tickwork-input',
  version: 1,
  devices: [{ id: '054c-09cc', order: 1, players: [3], axes: { LeftStickX: { invert: true } } }],
  bindings: [{ map: 'Solo', player: 0, action: 'jump', part: 'press', sources: ['KeyJ'] }],
};
const TEXT = JSON.stringify(FILE);
const jumpKeys = (world) => getBindings(world, Solo, 'jump').press;

function createStorage(text) {
  const items = new Map(text === undefined ? [] : [['tickwork.input', text]]);
  return { items, getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) };
}

test('only what was changed is saved, by id and order', async () => {
  const { world, listPads } = await createRig([makePad(0), makePad(1)]);
  configureAxis(world, listPads()[1], 'LeftStickX', { invert: true });
  assignDevice(world, listPads()[1], 3);
  setBindings(world, Solo, 'jump', { press: 'KeyJ' });
  expect(JSON.parse(saveInputSettings(world))).toEqual(FILE);
});

test('settings wait for their device, and are kept for one that never comes', async () => {
  const { app, world, pads } = await createRig();
  expect(loadInputSettings(world, TEXT)).toEqual([]);
  expect([jumpKeys(world), JSON.parse(saveInputSettings(world))]).toEqual([['KeyJ'], FILE]);
  pads.push(makePad(0), makePad(1));
  pads[0].axes[0] = pads[1].axes[0] = 1;
  const moves = () => (app.step(), [0, 1, 2, 3].map((player) => readActions(world, Party, player).move.x));
  expect(moves()).toEqual([1, 0, 0, -1]);
  resetInputSettings(world);
  expect(moves()).toEqual([1, 1, 0, 0]);
});

test.each(['', '\ufeff'])(
  'the kept sample of version 1 still opens, with or without a byte-order mark %#',
  async (mark) => {
    const text = readFileSync(new URL('fixtures/settings-v1.json', import.meta.url), 'utf8');
    const { world, listPads } = await createRig([makePad(0)]);
    expect(loadInputSettings(world, mark + text)).toEqual([]);
    expect(jumpKeys(world)).toEqual(['KeyJ', 'PadNorth@054c-09cc#0']);
    expect(listPads()[0].players).toEqual([0, 3]);
    expect(getAxisSettings(world, listPads()[0], 'LeftStickX')).toMatchObject({ invert: true, radialDeadZone: 0.25 });
    expect(JSON.parse(saveInputSettings(world))).toEqual(JSON.parse(text));
  },
);

test('persisted changes are there in the next run', async () => {
  const storage = createStorage();
  const [first, second] = [await createHeadless(), await createHeadless()];
  expect(persistInputSettings(first.world, { storage })).toEqual([]);
  setBindings(first.world, Solo, 'jump', { press: 'KeyK' });
  persistInputSettings(second.world, { storage });
  expect(jumpKeys(second.world)).toEqual(['KeyK']);
});

test.each([
  [TEXT.slice(0, 70), 'JSON'],
  ['', 'JSON'],
  ['null', 'their format is not "tickwork-input"'],
  [TEXT.replace('"version":1', '"version":2'), 'they are of version 2, and this game reads 1'],
  [TEXT.replace('"version":1', '"version":"1"'), 'they are of version "1", and this game reads 1'],
  [TEXT.replace('true', '"yes"'), 'devices[0].axes.LeftStickX: invert must be true or false, not yes'],
  [TEXT.replace('LeftStickX', '__proto__'), 'devices[0].axes: there is no control "__proto__"'],
  [TEXT.replace('[3]', '[8]'), 'devices[0]: the player must be'],
  [TEXT.replace('KeyJ', 'KeyÖ'), 'bindings[0]: there is no control "KeyÖ"'],
  [TEXT.replace('KeyJ', '@'.repeat(1_000_000)), 'bindings[0]: there is no control "@@@'],
  [TEXT.replace('["KeyJ"]', '7'), 'bindings[0].sources is not a list'],
])('damage %# gives a warning and the defaults, and is not overwritten', async (text, fault) => {
  const { world } = await createHeadless();
  const [storage, onWarning] = [createStorage(text), vi.fn()];
  loadInputSettings(world, TEXT);
  const warnings = persistInputSettings(world, { storage, onWarning });
  expect(warnings).toEqual([expect.stringContaining(fault)]);
  expect(onWarning.mock.calls).toEqual([warnings]);
  expect(jumpKeys(world)).toEqual(['Space', 'PadSouth']);
  setBindings(world, Solo, 'jump', { press: 'KeyK' });
  expect(storage.getItem('tickwork.input')).toBe(text);
  storage.items.clear();
  setBindings(world, Solo, 'jump', { press: 'KeyL' });
  expect(storage.getItem('tickwork.input')).toContain('KeyL');
});

test('a full storage gives one warning, and the change still holds', async () => {
  const { world } = await createHeadless();
  const onWarning = vi.fn();
  const setItem = () => {
    throw new Error('The quota has been exceeded.');
  };
  persistInputSettings(world, { storage: { ...createStorage(), setItem }, onWarning });
  for (const press of ['KeyK', 'KeyL']) setBindings(world, Solo, 'jump', { press });
  expect([onWarning.mock.calls, jumpKeys(world)]).toEqual([[[expect.stringContaining('quota')]], ['KeyL']]);
});

test('a reset sets unreadable settings aside, says where, and stores changes again', async () => {
  const storage = createStorage('first');
  const { world } = await createHeadless();
  const onWarning = vi.fn();
  persistInputSettings(world, { storage, onWarning });
  resetInputSettings(world);
  expect(onWarning).toHaveBeenLastCalledWith(expect.stringContaining('"tickwork.input.unreadable"'));
  storage.setItem('tickwork.input', 'second');
  resetInputSettings(world);
  setBindings(world, Solo, 'jump', { press: 'KeyK' });
  expect(Object.fromEntries(storage.items)).toEqual({
    'tickwork.input': saveInputSettings(world),
    'tickwork.input.unreadable': 'first',
    'tickwork.input.unreadable.2': 'second',
  });
});

test('a reset leaves unreadable settings where they are if there is no room for a copy', async () => {
  const storage = createStorage('damaged');
  const { world } = await createHeadless();
  const onWarning = vi.fn();
  const setItem = (key, value) => {
    if (!storage.items.has(key)) throw new Error('The quota has been exceeded.');
    storage.setItem(key, value);
  };
  persistInputSettings(world, { storage: { ...storage, setItem }, onWarning });
  resetInputSettings(world);
  expect([...storage.items.values()]).toEqual(['damaged']);
  expect(onWarning).toHaveBeenLastCalledWith(expect.stringContaining('quota'));
});
