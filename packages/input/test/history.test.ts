import { createRollback, hashWorld, playReplay, recordReplay, restore, snapshot } from '@tickwork/core';
import {
  addActions,
  buttonAction,
  configureAxis,
  defineActions,
  feedActions,
  feedControl,
  feedPointer,
  listButtons,
  readActions,
  readAxis,
  readButton,
  readPointer,
  rumble,
  setBindings,
  setLocalPlayer,
} from '@tickwork/input';
import { expect, test, vi } from 'vitest';
import { count, createHeadless, createRig, makePad, Party, press, Solo } from './rig.ts';

const look = (world) => ({
  actions: readActions(world, Solo),
  second: readActions(world, Party, 1),
  pressed: listButtons(world, 'pressed'),
  stick: readAxis(world, 'LeftStickX'),
  pointer: readPointer(world),
});

test('a replay plays the same with other settings and no devices, whatever the hands do meanwhile', async () => {
  const { app, world, pads, listPads, watch } = await createRig([makePad(0), makePad(1)]);
  configureAxis(world, listPads()[1], 'LeftStickX', { deadZone: 0.4, invert: true });
  setBindings(world, Solo, 'jump', { press: ['KeyJ', 'PadEast'] });
  const live = watch(look);
  const recorder = recordReplay(world);
  for (let tick = 0; tick < 60; tick++) {
    pads[1].axes[0] = Math.sin(tick);
    press(pads[1], tick % 3, tick % 2);
    feedControl(world, 'KeyJ', tick % 7 < 2);
    feedPointer(world, tick / 60, 0.25);
    if (tick === 30) pads[0] = null;
    app.step();
  }

  const other = await createHeadless();
  setBindings(other.world, Solo, 'jump', { press: 'KeyK' });
  const replayed = other.watch(look);
  const player = playReplay(other.app, recorder.stop());
  for (let tick = 0; tick < 60; tick++) {
    feedControl(other.world, 'KeyK', tick % 2 === 0);
    other.app.step();
  }
  expect(
    count(
      live.map(({ actions }) => actions.jump),
      'pressed',
    ),
  ).toBeGreaterThan(3);
  expect(replayed).toEqual(live);
  expect([player.divergedAt, hashWorld(other.world)]).toEqual([null, hashWorld(world)]);
  other.app.step(4);
  expect(replayed.slice(60).flatMap(({ pressed }) => pressed)).toEqual([]);
});

test('re-run ticks see the same presses, rumble no more, and leave a waiting tap for the next live tick', async () => {
  const playEffect = vi.fn(async () => 'complete');
  const { app, world, watch } = await createRig([makePad(0, { vibrationActuator: { playEffect } })]);
  app.addSystem('update', () => readActions(world, Solo).jump.pressed && rumble(world, 1));
  const jumps = watch(() => +readActions(world, Solo).jump.pressed);
  const rollback = createRollback(app);
  const tap = () => [true, false].forEach((down) => feedControl(world, 'Space', down));
  tap();
  app.step(3);
  tap();
  rollback.resimulate(3);
  expect(playEffect).toHaveBeenCalledTimes(1);
  app.step(3);
  expect(jumps).toEqual([1, 0, 0, 1, 0, 0, 1, 0, 0]);
});

test('a correction changes only the ticks that it is made in', async () => {
  const { app, world, watch } = await createHeadless();
  const seen = watch(() => [
    +readActions(world, Party, 1).jump.pressed,
    +readButton(world, 'PadNorth', { player: 1 }).released,
    readAxis(world, 'LeftStickY', { player: 1 }),
    readPointer(world).x,
  ]);
  const rollback = createRollback(app);
  app.step(2);
  rollback.resimulate(2, () => {
    const isFirst = world.time.tick === 0;
    feedActions(world, Party, { jump: true }, 1);
    feedControl(world, 'PadNorth', isFirst, { player: 1 });
    feedControl(world, 'LeftStickY', 0.125, { player: 1 });
    if (isFirst) feedPointer(world, 1, 1);
  });
  app.step();
  expect(seen.slice(2)).toEqual([
    [1, 0, 0.125, 1],
    [0, 1, 0.125, 0.5],
    [0, 0, 0, 0.5],
  ]);
});

test('peers with their own devices that exchange actions late end with the same hash', async () => {
  const peers = [await createHeadless(), await createHeadless()];
  const sent = peers.map(({ app, world, watch }, player) => {
    setLocalPlayer(world, player);
    const log = watch(() => readActions(world, Party, player));
    const rollback = createRollback(app);
    feedPointer(world, player, 0);
    feedControl(world, player ? 'LeftStickX' : 'KeyW', 1);
    app.step(2);
    feedControl(world, player ? 'PadSouth' : 'KeyE', 1);
    app.step(2);
    return { rollback, actions: [...log] };
  });
  expect(sent[1].actions[3]).toMatchObject({ move: { x: 1 }, jump: { held: true } });
  expect(hashWorld(peers[0].world)).not.toBe(hashWorld(peers[1].world));
  for (const [player, remote] of [
    [0, 1],
    [1, 0],
  ]) {
    sent[player].rollback.resimulate(4, (world) => {
      const actions = sent[remote].actions[world.time.tick];
      feedActions(world, Party, actions, remote);
      if (remote === 0) feedActions(world, Solo, actions);
    });
  }
  expect(hashWorld(peers[0].world)).toBe(hashWorld(peers[1].world));
});

test('a snapshot holds the edges, and one from before a map was added does not break the map', async () => {
  const { app, world } = await createHeadless();
  feedControl(world, 'Space', true);
  app.step();
  const bytes = snapshot(world);
  const Menu = defineActions('Menu', { confirm: buttonAction('Space') });
  addActions(world, Menu);
  app.step(2);
  restore(world, bytes);
  expect(readActions(world, Solo).jump.pressed).toBe(true);
  app.step();
  expect([readActions(world, Solo).jump.pressed, readActions(world, Menu).confirm.pressed]).toEqual([false, true]);
});
