import { createCoreApp, hashWorld, recordReplay } from '@tickwork/core';
import * as input from '@tickwork/input';
import { makePad, press } from './pads.ts';

export const Controls = input.defineActions('Controls', {
  move: input.vectorAction('WASD', 'LeftStick', 'TouchStick'),
  jump: input.buttonAction('Space', 'PadSouth'),
  fire: input.buttonAction('KeyF'),
  zoom: input.axisAction('Wheel'),
});

let app, detach, now, ticks, pads, binding, recorder;
const removers = [];

/** A 400×200 canvas at (100, 50) on a page that can scroll, with fields to type in. */
export async function reset() {
  app?.dispose();
  document.body.style.cssText = 'margin: 0; height: 3000px; background: linear-gradient(90deg, #6aa0d8, #24303c)';
  document.body.innerHTML = `
    <canvas id="first" style="position: absolute; left: 100px; top: 50px; width: 400px; height: 200px"></canvas>
    <canvas id="second" style="position: absolute; left: 520px; top: 50px; width: 100px; height: 100px"></canvas>
    <input id="field"><span id="host"></span><div id="note" contenteditable>.</div>`;
  document.querySelector('#host').attachShadow({ mode: 'open' }).innerHTML = '<textarea id="inner"></textarea>';
  scrollTo(0, 0);
  app = await createCoreApp({ capacity: 64, ticksPerSecond: 50 });
  app.use(input.inputPlugin);
  input.addActions(app.world, Controls);
  [now, ticks, pads] = [0, [], []];
  navigator.getGamepads = () => pads;
  detach = input.attachInput(app.world, document.querySelector('#first'));
  app.addSystem('update', (world) => {
    const held = input.listButtons(world);
    ticks.push({
      ...input.readActions(world, Controls),
      held,
      pointer: input.readPointer(world),
      touches: input.readTouches(world),
    });
  });
  app.frame(now);
}

/** Runs a frame that holds so many ticks, and returns what each of them saw. */
export function frame(count) {
  app.clock.scale = count || 1e-6;
  app.frame((now += 20));
  return takeTicks();
}

export const takeTicks = () => ticks.splice(0);
export const start = () => app.start();
export const hash = () => hashWorld(app.world);
export const record = () => void (recorder = recordReplay(app.world));
export const stopRecording = () => [...recorder.stop()];
export const dispose = () => app.dispose();
export const call = (name, ...args) => Reflect.get(input, name)(app.world, ...args);
export const addStick = (parent) =>
  void input.addTouchStick(app.world, { always: true, parent: parent && document.querySelector(parent) });
export const attachTo = (selector) => void input.attachInput(app.world, document.querySelector(selector));
export const addButton = (action, options) =>
  void removers.push(input.addTouchButton(app.world, Controls, action, { always: true, ...options }));
export const removeButtons = () => removers.splice(0).forEach((remove) => remove());
export const bindJump = (press) => input.setBindings(app.world, Controls, 'jump', { press });
export const beginRebind = () => void (binding = input.rebind(app.world, Controls, 'jump'));
export const finishRebind = () => binding;
export const jumpKeys = () => input.getBindings(app.world, Controls, 'jump').press;

export function swapCanvas() {
  detach();
  detach = input.attachInput(app.world, document.querySelector('#second'));
}

export function setPad(south, x) {
  pads[1] ??= makePad(1);
  press(pads[1], 0, south);
  pads[1].axes[0] = x;
}
