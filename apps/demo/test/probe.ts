// Runs in the page under test, and shares its modules.
import { prepareGamepads } from '@tickwork/input';
import * as tickwork from 'tickwork';

export * from './layout-faults.ts';

const main = await import(/* @vite-ignore */ `/src/${document.body.classList[0]}/main.ts`);
await main.started;
let now = 0;

export const run = (work) => work(main.app, tickwork);
export const step = (ticks) => main.app.step(ticks);

/** Frames that take no time to draw, for a test that does not look at them. */
export function hideCanvas() {
  document.querySelector('canvas').style.display = 'none';
}

/** The first frame of all only starts the clock. */
export function runFrames(count) {
  if (now === 0) main.app.frame(now);
  for (let frame = 0; frame < count; frame++) main.app.frame((now += 1000 / 60));
}

/** Frames that draw nothing, after which the canvas is back in its place. */
export function runFramesUnseen(count) {
  hideCanvas();
  runFrames(count);
  document.querySelector('canvas').style.display = '';
}

/** The canvas as a PNG, without the page over it. The frame that comes first runs the page's own systems, and no tick. */
export async function picture() {
  main.app.frame(now);
  return [...new Uint8Array(await (await tickwork.screenshot(main.app)).blob.arrayBuffer())];
}

export async function follow(link) {
  const changed = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
  document.querySelector(`a[href="${link}"]`).click();
  await changed;
  await main.started;
}

/** Waits for the code that reads pads, which a page downloads when it first sees one. */
export async function setGamepad({ axes = [0, 0], held = [], mapping = 'standard' }) {
  const buttons = Array.from({ length: 17 }, (_, index) => ({
    pressed: held.includes(index),
    value: Number(held.includes(index)),
  }));
  const id = mapping ? 'Scripted pad (STANDARD GAMEPAD Vendor: 1234 Product: 5678)' : '1234-9abc-Unmapped pad';
  navigator.getGamepads = () => [
    {
      id,
      index: 0,
      connected: true,
      mapping,
      timestamp: performance.now(),
      axes: [...axes, 0, 0],
      buttons,
    },
  ];
  await prepareGamepads(main.app.world);
}

export function drop(name, bytes) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document
    .querySelector('canvas')
    .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
}

export async function describeGame() {
  const { Hero, listHeroes, Moves } = await import('../src/game/hero.ts');
  const { Quest } = await import('../src/game/quest.ts');
  const { columns, getAnimationState, getJointPosition, getPosition, resource, worldToScreen } = tickwork;
  const { world } = main.app;
  const heroes = listHeroes(world).map((hero) => ({
    position: [...getPosition(world, hero)],
    state: getAnimationState(world, hero, Moves),
    onScreen: worldToScreen(world, getJointPosition(world, hero, 'chest'), columns(world, Hero).camera[hero]),
  }));
  return { heroes, quest: resource(world, Quest) };
}
