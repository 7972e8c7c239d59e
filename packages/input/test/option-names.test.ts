import * as input from '@tickwork/input';
import { afterEach, expect, test, vi } from 'vitest';
import { createHeadless, Solo } from './rig.ts';

const storage = { getItem: () => null, setItem() {} };
const signal = AbortSignal.abort();
afterEach(() => void vi.restoreAllMocks());

test.each([
  ['defineActions', 'player', 'players', (_, options) => input.defineActions('Misspelt', {}, options)],
  ['listDevices', 'al', 'all', input.listDevices],
  ['feedControl', 'playr', 'player', (world, options) => input.feedControl(world, 'KeyW', 1, options)],
  ['unplugVirtualPads', 'playr', 'player', input.unplugVirtualPads],
  ['readButton', 'playr', 'player', (world, options) => input.readButton(world, 'KeyW', options)],
  ['listButtons', 'playr', 'player', (world, options) => input.listButtons(world, 'held', options)],
  ['readAxis', 'playr', 'player', (world, options) => input.readAxis(world, 'MouseX', options)],
  ['readHat', 'players', 'player', (world, options) => input.readHat(world, 'Dpad', options)],
  ['hasGamepad', 'playr', 'player', input.hasGamepad],
  ['rebind', 'prat', 'part', (world, options) => input.rebind(world, Solo, 'jump', { signal, ...options })],
  ['rumble', 'second', 'seconds', (world, options) => input.rumble(world, 1, options)],
  ['lockPointer', 'unadjusted', 'unadjustedMovement', input.lockPointer],
  ['addTouchStick', 'allways', 'always', input.addTouchStick],
  [
    'persistInputSettings',
    'onwarning',
    'onWarning',
    (world, more) => input.persistInputSettings(world, { storage, ...more }),
  ],
])('%s warns once of %s, and suggests %s', async (name, typo, meant, call) => {
  const { world } = await createHeadless();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  for (const options of [{}, { [typo]: 1 }, { [typo]: 1 }]) await call(world, options);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining(`${name}: there is no option "${typo}". Did you mean "${meant}"?`)],
  ]);
});

test.each([
  ['addTouchButton', 'label', (world) => input.addTouchButton(world, Solo, 'jump', { lable: 'A' })],
  [
    'configureAxis',
    'invert',
    (world) => input.configureAxis(world, input.listDevices(world)[1], 'MouseX', { inverted: true }),
  ],
  ['rumble', 'strong', (world) => input.rumble(world, { stong: 1 })],
  ['setBindings', 'right', (world) => input.setBindings(world, Solo, 'move', { rigth: 'KeyL' })],
  ['axisAction', 'negative', () => input.axisAction({ negativ: 'KeyQ' })],
  ['feedActions', 'jump', (world) => input.feedActions(world, Solo, { jmup: true })],
  ['getBindings', 'jump', (world) => input.getBindings(world, Solo, 'jmup')],
])('%s throws, and suggests %s', async (name, meant, call) => {
  const { world } = await createHeadless();
  expect(() => call(world)).toThrow(new RegExp(`^${name}.*Did you mean "${meant}"`));
});
