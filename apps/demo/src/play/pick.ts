import {
  Animator,
  drawVolume,
  findOwner,
  getHandle,
  getName,
  getWorldBounds,
  pick,
  resolveHandle,
  type App,
  type Handle,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { notify } from '../page/notice.ts';

/** Pixels. A press that travels further was turning the camera. */
const CLICK_SLOP = 4;

/** A click names what is under it, and boxes it until the next. A ray only reads the world, so it is free to cast here. */
export function pickOnClick(app: App, canvas: HTMLCanvasElement): void {
  const { world } = app;
  let picked: Handle | null = null;
  let press = { x: 0, y: 0 };

  canvas.addEventListener('pointerdown', ({ x, y }) => (press = { x, y }));
  canvas.addEventListener('pointerup', ({ x, y, offsetX, offsetY }) => {
    if (Math.hypot(x - press.x, y - press.y) > CLICK_SLOP) return;
    const hit = pick(world, offsetX, offsetY);
    picked = null;
    if (!hit) return;
    const entity = findOwner(world, hit.entity, Animator) ?? hit.entity;
    picked = getHandle(world, entity);
    notify(`${getName(world, entity) || 'Unnamed'}: entity ${entity}, ${hit.distance.toFixed(1)} m away`);
  });

  app.addSystem('frame', function boxPicked() {
    const entity = picked && resolveHandle(world, picked);
    if (entity) drawVolume(world, getWorldBounds(world, entity), { color: PALETTE.glow, width: 2 });
  });
}
