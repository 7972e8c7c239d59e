// Going up and down: what counts as ground, and sliding along what does not.
import { createImpact } from '../queries/sweep-collider.ts';
import { createConvex, finishCapsule } from '../shapes/convex.ts';
import { addScaled, copy, cross, dot, normalize, scale, set, vector, type Vector } from '../shapes/vector.ts';
import { advance, feel, SKIN, type Body } from './body.ts';

export const MAX_SLIDES = 5;
/** Metres. A shorter move is not worth a sweep. */
export const NEGLIGIBLE = 1e-6;
/** A slide leans this much away from its surface, so that rounding cannot make it meet that again. */
export const LEAN = 1e-5;

export const UP = /* @__PURE__ */ vector(0, 1, 0);
const DOWN = /* @__PURE__ */ vector(0, -1, 0);
/** How far in from an edge to look for its top, as shares of the radius: just past it, and past a bevel. */
const INSETS = [0.05, 0.35];

const feeler = /* @__PURE__ */ createConvex();
const top = /* @__PURE__ */ createImpact();
const [outward, heading, lastNormal, crease] = /* @__PURE__ */ Array.from({ length: 4 }, () => vector());

function standOn({ footing, impact }: Body, normal: Vector): true {
  footing.entity = impact.entity;
  footing.level = impact.point.y;
  copy(normal, footing.normal);
  return true;
}

/** The round foot meets the edge of a stair at any angle, so there it is the top of the stair that counts. */
function standOnLedge(body: Body): boolean {
  const { point, normal } = body.impact;
  if (point.y > body.highestLedge || !(normalize(set(normal.x, 0, normal.z, outward)) > 0)) return false;
  for (const share of INSETS) {
    const inset = share * body.radius;
    const rise = inset + SKIN;
    const [start, end] = feeler.corners;
    copy(addScaled(addScaled(point, outward, -inset, start), UP, rise, start), end);
    if (!feel(top, body, finishCapsule(feeler, 0), DOWN, rise * 2)) continue;
    if (top.distance > 0 && top.normal.y >= body.flatness) return standOn(body, top.normal);
  }
  return false;
}

/** Turns `motion` along a surface, or along its crease with the last one. Says whether it took the crease. */
function deflect(motion: Vector, normal: Vector, isFirst: boolean): boolean {
  const into = dot(motion, normal);
  const isCreased =
    !isFirst && dot(motion, lastNormal) - into * dot(normal, lastNormal) < 0 && dot(normal, lastNormal) < 0.999;
  if (isCreased) {
    normalize(cross(normal, lastNormal, crease));
    addScaled(scale(crease, dot(motion, crease), motion), lastNormal, -into * LEAN, motion);
    addScaled(motion, normal, -into * LEAN, motion);
  } else {
    addScaled(motion, normal, -into * (1 + LEAN), motion);
  }
  copy(normal, lastNormal);
  return isCreased;
}

/** Lowers the character, sliding down steep faces. Says whether it came to stand, and if so sets its footing. */
export function descend(body: Body, depth: number): boolean {
  const { impact } = body;
  const start = body.feet.y;
  copy(DOWN, heading);
  let left = depth;
  for (let slide = 0; slide < MAX_SLIDES; slide++) {
    left = advance(body, heading, left);
    if (!impact.entity) return false;
    if (impact.normal.y >= body.flatness) return standOn(body, impact.normal);
    if (standOnLedge(body)) return true;
    const isCreased = deflect(heading, impact.normal, slide === 0);
    left *= normalize(heading);
    // Two steep faces hold a character up where the gully between them is gentle enough to walk along.
    if (heading.y >= 0 || (isCreased && 1 - crease.y * crease.y >= body.flatness * body.flatness))
      return standOn(body, UP);
  }
  // Wedged among several faces, it must still be able to jump.
  return start - body.feet.y < depth * 0.01 && standOn(body, UP);
}

/** Moves the character, sliding along whatever it meets, and says whether a ceiling stopped it. `motion` is used up. */
export function glide(body: Body, motion: Vector): boolean {
  const { impact } = body;
  let left = normalize(motion);
  for (let slide = 0; slide < MAX_SLIDES && left > NEGLIGIBLE; slide++) {
    left = advance(body, motion, left);
    if (!impact.entity) return false;
    if (motion.y > 0 && impact.normal.y <= -body.flatness) return true;
    deflect(motion, impact.normal, slide === 0);
    left *= normalize(motion);
  }
  return false;
}
