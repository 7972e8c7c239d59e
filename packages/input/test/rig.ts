import { setMaxListeners } from 'node:events';
import { createCoreApp } from '@tickwork/core';
import {
  addActions,
  attachInput,
  axisAction,
  buttonAction,
  defineActions,
  inputPlugin,
  listDevices,
  vectorAction,
} from '@tickwork/input';
import { onTestFinished, vi } from 'vitest';

export { makePad, makeRawPad, press } from './pads.ts';

// Node warns of a leak when more than ten listeners share a signal, as those of `attachInput` do.
setMaxListeners(100);

const actions = {
  move: vectorAction('WASD', 'LeftStick', 'Dpad'),
  jump: buttonAction('Space', 'PadSouth'),
  zoom: axisAction('Wheel', 'RightStickY', { negative: 'KeyQ', positive: 'KeyE' }),
  gas: axisAction('RightTrigger'),
};
export const Solo = defineActions('Solo', actions);
export const Party = defineActions('Party', actions, { players: 4 });

/** An app with input alone, at 50 ticks a second, so that a tick is a round 20 ms. */
export async function createHeadless() {
  const app = await createCoreApp({ capacity: 64, ticksPerSecond: 50 });
  app.use(inputPlugin);
  addActions(app.world, Solo);
  addActions(app.world, Party);
  onTestFinished(() => app.dispose());
  let now = 0;
  app.frame(now);
  return {
    app,
    world: app.world,
    /** Runs a frame that holds so many ticks. */
    frame(ticks) {
      const before = app.world.time.tick;
      app.clock.scale = ticks === 0 ? 1e-6 : ticks;
      app.frame((now += 20));
      if (!app.clock.paused && app.world.time.tick !== before + ticks)
        throw new Error(`Not a frame of ${ticks} ticks.`);
    },
    /** Collects what `read` gives in each tick. */
    watch(read) {
      const seen = [];
      app.addSystem('update', (world) => void seen.push(read(world)));
      return seen;
    },
  };
}

/** The same, with `pads` as what `navigator.getGamepads` returns. */
export async function createRig(pads = [], platform = 'Linux x86_64', attach = attachInput) {
  const rig = await createHeadless();
  // Chromium hands out a new copy at each call.
  const copy = (pad) => pad && { ...pad, axes: [...pad.axes], buttons: pad.buttons.map((button) => ({ ...button })) };
  vi.stubGlobal('navigator', { platform, getGamepads: () => pads.map(copy) });
  onTestFinished(() => void vi.unstubAllGlobals());
  const defaultView = Object.assign(new EventTarget(), { document: new EventTarget(), navigator });
  const ownerDocument = Object.assign(defaultView.document, { defaultView });
  const element = Object.assign(new EventTarget(), { style: {}, ownerDocument, getRootNode: () => ownerDocument });
  const detach = attach(rig.world, element);
  rig.app.step();
  return { ...rig, pads, detach, view: defaultView, element, listPads: () => listDevices(rig.world).slice(2) };
}

/** Sends an event as the browser would, with any properties. */
export function send(target, type, properties = {}) {
  const event = new Event(type, { cancelable: true });
  const all = { isTrusted: true, getModifierState: (name) => properties[name] === true, ...properties };
  for (const [name, value] of Object.entries(all)) Object.defineProperty(event, name, { value });
  target.dispatchEvent(event);
  return event;
}

export const count = (states, key) => states.filter((state) => state[key]).length;
