import { readWheel } from '@tickwork/input';
import { expect, test } from 'vitest';
import { createRig, send } from './rig.ts';

const [PIXELS, LINES, PAGES] = [0, 1, 2];
const MAC_NOTCH = 4.000244140625;

/** `turn` sends one event, away from the user, and gives the clicks of the next tick. */
async function createWheel() {
  const { app, world, element } = await createRig();
  const clicks = (name) => (app.step(), readWheel(world, name));
  const turn = (delta, deltaMode = PIXELS, wheelDeltaY = undefined) => {
    send(element, 'wheel', { deltaX: 0, deltaY: -delta, deltaMode, wheelDeltaY });
    return clicks();
  };
  return { element, clicks, turn };
}

test.each([
  ['macOS, Chrome', MAC_NOTCH, PIXELS, 120],
  ['macOS, Safari', MAC_NOTCH, PIXELS, 12],
  ['macOS, to six places and with no wheelDelta', 4.000244, PIXELS, undefined],
  ['macOS, Chrome, accelerated', 222.2283935546875, PIXELS, 120],
  ['macOS, Safari, accelerated', 27.7734375, PIXELS, 83],
  ['macOS, Chrome, zoomed to 110%', MAC_NOTCH / 1.1, PIXELS, 109],
  ['macOS, Firefox', 1, LINES, 48],
  ['Windows, Chrome', 100, PIXELS, 120],
  ['Windows, Chrome, set to one line', 100 / 3, PIXELS, 120],
  ['Windows, Chrome, set to five lines', 500 / 3, PIXELS, 120],
  ['Windows, Chrome, zoomed to 200%', 50, PIXELS, 60],
  ['Windows, Firefox', 3, LINES, 120],
  ['Windows, Firefox, set to six lines', 6, LINES, 120],
  ['Windows, set to a page', 1, PAGES, 120],
  ['Linux, Chrome', 120, PIXELS, 120],
  ['Linux, older Chrome', 53, PIXELS, 120],
])('each notch is one click: %s', async (_, delta, mode, wheelDelta) => {
  const { turn } = await createWheel();
  const ways = [1, 1, 1, -1, 1, -1, -1];
  expect(ways.map((way) => turn(way * delta, mode, wheelDelta && way * wheelDelta))).toEqual(ways);
});

test.each([
  ['macOS', 3 * MAC_NOTCH, PIXELS, 360],
  ['Windows', 300, PIXELS, 360],
  ['Firefox', 9, LINES, undefined],
])('three notches in one event are three clicks: %s', async (_, ...event) => {
  expect((await createWheel()).turn(...event)).toBe(3);
});

test.each([
  ['a slow trackpad on macOS', 4, PIXELS, 12, 100, 3],
  ['a trackpad whose step is like a notch to wheelDelta', 40, PIXELS, 120, 10, 3],
  ['a fast trackpad on macOS', 60, PIXELS, 180, 10, 5],
  ['a trackpad on a page zoomed to 200%', 7.5, PIXELS, 22, 100, 6],
  ['a touchpad on Windows', 5.3, PIXELS, 5, 100, 4],
  ['a touchpad in Firefox', 0.2, LINES, 8, 100, 6],
  ['a wheel with eight steps a notch, on Windows', 12.5, PIXELS, 15, 160, 20],
  ['a wheel with eight steps a notch, on Linux', 15, PIXELS, 15, 160, 20],
  ['a wheel with eight steps a notch, in Firefox', 0.375, LINES, 15, 160, 20],
])('small steps add up: %s', async (_, delta, mode, wheelDelta, steps, expected) => {
  const { turn } = await createWheel();
  let clicks = 0;
  for (let step = 0; step < steps; step++) clicks += turn(delta, mode, wheelDelta);
  expect(clicks).toBe(expected);
});

test('what a trackpad leaves over does not swallow a notch the other way', async () => {
  const { turn } = await createWheel();
  expect([turn(30), turn(-100), turn(-MAC_NOTCH)]).toEqual([0, -1, -1]);
});

test('a notch to the right is a click of WheelX', async () => {
  const { element, clicks } = await createWheel();
  send(element, 'wheel', { deltaX: MAC_NOTCH, deltaY: 0, deltaMode: PIXELS, wheelDeltaX: -120 });
  expect(clicks('WheelX')).toBe(1);
});
