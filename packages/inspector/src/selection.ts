import {
  columns,
  drawLine,
  drawVolume,
  getDrawnMatrix,
  getHandle,
  getWorldBounds,
  getWorldPosition,
  hasComponent,
  isAlive,
  pointerRay,
  raycast,
  resolveHandle,
  Transform,
  vec3,
  type Entity,
  type World,
} from 'tickwork';

export interface Selection {
  /** `null` too while the world is at a tick in which the entity does not live. */
  get(): Entity | null;
  set(entity: Entity | null): void;
}

export function createSelection(world: World, onChange: () => void): Selection {
  let handle = 0;
  return {
    get: () => resolveHandle(world, handle),
    set(entity) {
      handle = entity && isAlive(world, entity) ? getHandle(world, entity) : 0;
      onChange();
    },
  };
}

/** CSS pixels. A press that moves further is a drag, and the game's. */
const CLICK_REACH = 4;

export function selectOnClick(world: World, selection: Selection, signal: AbortSignal): void {
  let press: PointerEvent | undefined;
  const release = (event: PointerEvent): void => {
    const [target] = event.composedPath();
    if (!press || event.button !== 0 || !(target instanceof HTMLCanvasElement) || document.pointerLockElement) return;
    if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_REACH) return;
    const { left, top } = target.getBoundingClientRect();
    const { origin, direction } = pointerRay(world, event.clientX - left, event.clientY - top);
    selection.set(raycast(world, origin, direction)?.entity ?? null);
  };
  addEventListener('pointerdown', (event) => (press = event), { capture: true, signal });
  addEventListener('pointerup', release, { capture: true, signal });
}

const OUTLINE = { color: [1, 0.55, 0.1], width: 2, onTop: true };
const AXIS_COLORS = [
  [1, 0.1, 0.1],
  [0.15, 0.8, 0.15],
  [0.1, 0.3, 1],
];
/** A larger subtree gets no box, as measuring it in every frame would show. */
const MAX_OUTLINED = 5000;

function isSmall(world: World, root: Entity): boolean {
  const { firstChild, nextSibling } = columns(world, Transform);
  const found = [root];
  for (const entity of found) {
    for (let child = firstChild[entity]; child; child = nextSibling[child])
      if (found.push(child) > MAX_OUTLINED) return false;
  }
  return true;
}

/** Shows an entity's axes, and the box round its subtree, for one frame. */
export function drawSelection(world: World, entity: Entity | null): void {
  if (!entity || !hasComponent(world, entity, Transform)) return;
  const matrix = getDrawnMatrix(world, entity);
  const origin = matrix.subarray(12, 15);
  AXIS_COLORS.forEach((color, axis) => {
    const direction = vec3.normalize(matrix.subarray(axis * 4, axis * 4 + 3));
    drawLine(world, origin, vec3.add(origin, direction), { ...OUTLINE, color });
  });
  if (!isSmall(world, entity)) return;
  // Bounds are those of the last tick, and the picture is a little behind that.
  const box = getWorldBounds(world, entity);
  const lag = vec3.subtract(origin, getWorldPosition(world, entity));
  for (const corner of [box.min, box.max]) vec3.add(corner, lag, corner);
  drawVolume(world, box, OUTLINE);
}
