// Going across: up ramps, along walls, and onto steps.
import { addScaled, copy, dot, normalize, scale, set, subtract, vector, type Vector } from '../shapes/vector.ts';
import { advance, SKIN, type Body } from './body.ts';
import { descend, LEAN, MAX_SLIDES, NEGLIGIBLE, UP } from './vertical.ts';

const [motion, ramp, wall, lastWall, start, stopped] = /* @__PURE__ */ Array.from({ length: 6 }, () => vector());

/** Moves by a level displacement, at the same pace over any ramp. Says whether a wall was in the way. */
export function slideAcross(body: Body, wanted: Vector): boolean {
  const { impact } = body;
  let hitWall = false;
  copy(wanted, motion);
  copy(UP, ramp);
  for (let slide = 0; slide < MAX_SLIDES; slide++) {
    const range = normalize(motion);
    if (range < NEGLIGIBLE) break;
    scale(motion, advance(body, motion, range), motion);
    if (!impact.entity) break;
    const { normal } = impact;
    motion.y = 0;
    if (normal.y >= body.flatness) {
      copy(normal, ramp);
    } else {
      // A steep slope or an overhang counts as upright, so that pressing into it moves no one up or down.
      const isCorner = hitWall;
      hitWall = true;
      if (!(normalize(set(normal.x, 0, normal.z, wall)) > 0)) break;
      addScaled(motion, wall, -Math.min(0, dot(motion, wall)) + range * LEAN, motion);
      if (dot(motion, wanted) <= 0 || (isCorner && dot(motion, lastWall) < 0 && dot(wall, lastWall) < 0.999)) break;
      copy(wall, lastWall);
    }
    motion.y = Math.max(0, -dot(motion, ramp) / ramp.y) + (ramp.y < 1 ? range * LEAN : 0);
  }
  return hitWall;
}

function progress({ feet }: Body, wanted: Vector): number {
  return dot(subtract(feet, start, motion), wanted);
}

/** Walks from the ground. Where a wall is in the way, it also tries to go over, and keeps whichever gets further. */
export function walk(body: Body, wanted: Vector, stepHeight: number): boolean {
  const { feet } = body;
  copy(feet, start);
  if (!slideAcross(body, wanted)) return false;
  if (!(stepHeight > 0)) return true;
  const direct = progress(body, wanted);
  copy(feet, stopped);
  copy(start, feet);
  advance(body, UP, stepHeight + SKIN);
  const hitWall = slideAcross(body, wanted);
  const isBetter = (): boolean => progress(body, wanted) > direct + dot(wanted, wanted) * 0.01;
  const hasStepped =
    isBetter() && descend(body, feet.y - start.y + SKIN) && body.footing.level <= body.highestLedge && isBetter();
  if (hasStepped) return hitWall;
  copy(stopped, feet);
  return true;
}
