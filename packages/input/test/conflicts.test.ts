import {
  assignDevice,
  buttonAction,
  defineActions,
  findBindingConflicts,
  listDevices,
  setBindings,
  setLocalPlayer,
} from '@tickwork/input';
import { expect, test } from 'vitest';
import { createHeadless, Party, Solo } from './rig.ts';

const describeAll = (conflicts) =>
  conflicts.map((pair) => pair.map(({ map, player, action }) => `${map.name}.${action}#${player}`).join(' '));

test('one key bound twice is named with both of its places', async () => {
  const { world } = await createHeadless();
  expect(findBindingConflicts(world, Solo)).toEqual([]);
  setBindings(world, Solo, 'jump', { press: ['KeyW', 'KeyJ', 'KeyJ'] });
  expect(findBindingConflicts(world, Solo)).toEqual([
    [
      { map: Solo, player: 0, action: 'move', part: 'up', source: 'KeyW' },
      { map: Solo, player: 0, action: 'jump', part: 'press', source: 'KeyW' },
    ],
  ]);
});

test.each([
  ['Axis2+', 'Axis2-', false],
  ['Axis2', 'Axis2+', true],
  ['Axis2', 'Axis2-', false],
  ['Axis2:throttle', 'Axis2-', true],
  ['Axis2+', 'Axis2:reversed', true],
  ['WheelX+', 'WheelX-', false],
  ['Button3', 'Button3@046d-c24f#0', true],
  ['Button3@046d-c24f#0', 'Button3@046d-c24f#0', true],
  ['Button3@046d-c24f#1', 'Button3@046d-c24f#0', false],
])('%s and %s conflict: %s', async (negative, positive, conflicts) => {
  const { world } = await createHeadless();
  setBindings(world, Solo, 'gas', { negative, positive });
  expect(findBindingConflicts(world, Solo).length).toBe(+conflicts);
});

test("two players' keys conflict only while they share the keyboard", async () => {
  const { world } = await createHeadless();
  const Duo = defineActions('Duo', { fire: buttonAction('Space', 'PadSouth') }, { players: 2 });
  expect(findBindingConflicts(world, Party)).toEqual([]);
  assignDevice(world, listDevices(world)[0], [0, 1]);
  expect(describeAll(findBindingConflicts(world, Duo))).toEqual(['Duo.fire#0 Duo.fire#1']);
  setLocalPlayer(world, 1);
  expect(findBindingConflicts(world, Duo)).toEqual([]);
  setLocalPlayer(world, null);
  setBindings(world, Duo, 'fire', { press: 'Enter' }, 1);
  expect(findBindingConflicts(world, Duo)).toEqual([]);
});

test('maps that are used together are compared with each other', async () => {
  const { world } = await createHeadless();
  const Menu = defineActions('Menu', { accept: buttonAction('Space') });
  expect(describeAll(findBindingConflicts(world, [Solo, Menu, Solo]))).toEqual(['Solo.jump#0 Menu.accept#0']);
  expect(() => findBindingConflicts(world, 'Menu')).toThrow('findBindingConflicts takes maps from defineActions');
});
