import {
  assignDevice,
  listDevices,
  loadInputSettings,
  resetInputSettings,
  setBindings,
  type KeyName,
  type World,
} from 'tickwork';
import { Controls } from '../game/controls.ts';
import { notify } from '../page/notice.ts';

const HALVES: KeyName[][] = [
  ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE', 'Space', 'ShiftLeft'],
  ['ArrowUp', 'ArrowLeft', 'ArrowDown', 'ArrowRight', 'Comma', 'Period', 'Enter', 'ShiftRight'],
];

/** What the Input page has stored. It is only read here, as a shared keyboard is not to be remembered. */
function useStoredSettings(world: World): void {
  resetInputSettings(world);
  try {
    const stored = localStorage.getItem('tickwork.input');
    if (stored) loadInputSettings(world, stored).forEach(notify);
  } catch {
    // The browser blocks storage, so the defaults stand.
  }
}

/** One player has the whole keyboard. Two have half each. */
export function shareKeyboard(world: World, players: number): void {
  useStoredSettings(world);
  if (players === 1) return;
  assignDevice(
    world,
    listDevices(world).find(({ kind }) => kind === 'keyboard')!,
    [0, 1],
  );
  HALVES.forEach(([up, left, down, right, lookLeft, lookRight, jump, walk], player) => {
    setBindings(
      world,
      Controls,
      'move',
      {
        up: [up, 'LeftStickY-', 'DpadUp'],
        left: [left, 'LeftStickX-', 'DpadLeft'],
        down: [down, 'LeftStickY+', 'DpadDown'],
        right: [right, 'LeftStickX+', 'DpadRight'],
      },
      player,
    );
    setBindings(
      world,
      Controls,
      'look',
      { negative: [lookLeft, 'RightStickX-'], positive: [lookRight, 'RightStickX+'] },
      player,
    );
    setBindings(world, Controls, 'jump', { press: [jump, 'PadSouth'] }, player);
    setBindings(world, Controls, 'walk', { press: [walk] }, player);
  });
}
