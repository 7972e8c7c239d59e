import { addActions, createApp, feedControl, readActions, resetInputSettings, setBindings } from 'tickwork';
import { expect, onTestFinished, test } from 'vitest';
import { Controls } from '../src/game/controls.ts';
import { listPads, shareDevices } from '../src/play/share-devices.ts';

async function newRig() {
  const app = await createApp({ capacity: 64 });
  onTestFinished(() => app.dispose());
  const { world } = app;
  addActions(world, Controls);
  /** What each player does while a control is worked. `pad` tells one pad from another. */
  function effectOf(control, value = 1, pad = 0) {
    feedControl(world, control, value, { player: pad });
    app.step();
    const effects = [0, 1].map((player) => {
      const { move, look, ...buttons } = readActions(world, Controls, player);
      const ways = { up: move.y > 0, down: move.y < 0, left: move.x < 0, right: move.x > 0, look: look !== 0 };
      return [
        ...Object.keys(ways).filter((way) => ways[way]),
        ...Object.keys(buttons).filter((name) => buttons[name].held),
      ].join();
    });
    feedControl(world, control, 0, { player: pad });
    app.step();
    return effects;
  }
  return { world, effectOf };
}

test('two players get half of the keyboard each, and the first keeps the touch screen', async () => {
  const { world, effectOf } = await newRig();
  shareDevices(world, 2, new Map());
  const controls = ['KeyW', 'ArrowUp', 'Space', 'Enter', 'KeyQ', 'Comma', 'ShiftRight', 'KeyR', 'TouchStickX'];
  expect(Object.fromEntries(controls.map((control) => [control, effectOf(control)]))).toEqual({
    KeyW: ['up', ''],
    ArrowUp: ['', 'up'],
    Space: ['jump', ''],
    Enter: ['', 'jump'],
    KeyQ: ['look', ''],
    Comma: ['', 'look'],
    ShiftRight: ['', 'walk'],
    KeyR: ['rewind', ''],
    TouchStickX: ['right', ''],
  });
});

test("the first player keeps rebound keys, even the second's usual ones, and both get rebound pad buttons", async () => {
  const { world, effectOf } = await newRig();
  setBindings(world, Controls, 'jump', { press: ['PadEast', 'Enter'] });
  setBindings(world, Controls, 'move', { up: ['LeftStickY-', 'ArrowUp'] });
  effectOf('PadEast');
  shareDevices(world, 2, new Map());
  const controls = ['Enter', 'Space', 'Slash', 'ArrowUp', 'ArrowLeft', 'KeyI', 'KeyJ', 'PadEast', 'PadSouth'];
  expect(Object.fromEntries(controls.map((control) => [control, effectOf(control)]))).toEqual({
    Enter: ['jump', ''],
    Space: ['', ''],
    Slash: ['', 'jump'],
    ArrowUp: ['up', ''],
    ArrowLeft: ['left', ''],
    KeyI: ['', 'up'],
    KeyJ: ['', 'left'],
    PadEast: ['', 'jump'],
    PadSouth: ['', ''],
  });
});

test('a lone pad, mapped or not, goes to the second player, keeps its seat when another comes, and can be swapped', async () => {
  const { world, effectOf } = await newRig();
  const seats = new Map();
  const share = (players) => (resetInputSettings(world), shareDevices(world, players, seats));
  effectOf('Button0');
  share(2);
  expect([effectOf('Button0'), effectOf('Axis1', -1), effectOf('Hat0Left')]).toEqual([
    ['', 'jump'],
    ['', 'up'],
    ['', 'left'],
  ]);
  effectOf('PadSouth', 1, 1);
  share(2);
  expect([effectOf('Button0'), effectOf('PadSouth', 1, 1)]).toEqual([
    ['', 'jump'],
    ['jump', ''],
  ]);
  listPads(world).forEach(({ key }, player) => seats.set(key, player));
  share(2);
  expect([effectOf('Button0'), effectOf('PadSouth', 1, 1)]).toEqual([
    ['jump', ''],
    ['', 'jump'],
  ]);
  share(1);
  expect(effectOf('PadSouth', 1, 1)).toEqual(['jump', '']);
});
