import type { Orbit } from 'tickwork';
import { element } from './dom.ts';

/** For each press: radians, and a factor of the distance. */
const TURN = 0.06;
const ZOOM = 1.1;

/** Makes the canvas a stop for Tab, where the arrow keys circle, and + and − zoom. */
export function orbitByKeys(canvas: HTMLCanvasElement, orbit: Orbit): void {
  const moves: Record<string, () => void> = {
    ArrowLeft: () => (orbit.yaw -= TURN),
    ArrowRight: () => (orbit.yaw += TURN),
    ArrowUp: () => (orbit.pitch += TURN),
    ArrowDown: () => (orbit.pitch -= TURN),
    '+': () => (orbit.distance /= ZOOM),
    '=': () => (orbit.distance /= ZOOM),
    '-': () => (orbit.distance *= ZOOM),
  };
  canvas.tabIndex = 0;
  canvas.ariaLabel = 'The scene. Arrow keys circle, and plus and minus zoom.';
  addEventListener('keydown', (event) => {
    const isForScene = event.target === canvas || event.target === document.body;
    if (!isForScene || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    moves[event.key]();
  });
}

export function showOrbitHint(): HTMLElement {
  const hasTouch = navigator.maxTouchPoints > 0;
  const hint = hasTouch ? 'Drag to circle, pinch to zoom.' : 'Drag or arrow keys to circle; scroll, + or − to zoom.';
  return element('small', {}, hint);
}
