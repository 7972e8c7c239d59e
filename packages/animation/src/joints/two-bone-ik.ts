import { quat, vec3 } from '@tickwork/math';
import type { JointSpace } from './joint-space.ts';
import type { RigNode } from '../rigs/rig.ts';

/** `target` and `pole` are in the animator's space, and are used up. */
export type LimbSolver = (tip: RigNode, target: Float64Array, pole: Float64Array | undefined, weight: number) => void;

/** A limb that bends by less than this share of its length is straight, and gives no plane to bend in. */
const STRAIGHT = 1e-4;

/** Makes the function that turns a limb's two joints. It works in the space of the upper one's parent, from that joint. */
export function createLimbSolver(space: JointSpace): LimbSolver {
  const [base, knee, end, axis, bend, oldBend, goal] = Array.from({ length: 7 }, () => new Float64Array(3));
  const [turn, twist, rotation, above] = Array.from({ length: 4 }, () => new Float64Array(4));

  /** Writes the unit direction in which `point` lies off the unit `line`, and tells whether it does. */
  function offLine(point: Float64Array, line: Float64Array, out: Float64Array): boolean {
    const length = vec3.length(point);
    const distance = vec3.length(vec3.addScaled(point, line, -vec3.dot(point, line), out));
    vec3.scale(out, 1 / distance, out);
    return distance > length * STRAIGHT;
  }

  function measure(upper: RigNode, middle: RigNode, tip: RigNode): void {
    vec3.subtract(space.toParent(upper, space.read(middle, 'position', knee)), base, knee);
    vec3.subtract(space.toParent(upper, space.toParent(middle, space.read(tip, 'position', end))), base, end);
  }

  /** Turns a joint by `turn`, which is in its parent's space. */
  function turnJoint(joint: RigNode): void {
    space.write(
      joint,
      'rotation',
      quat.normalize(quat.multiply(turn, space.read(joint, 'rotation', rotation), rotation), rotation),
    );
  }

  /** Sets `turn` to swing the limb's line to `axis`, and `bend` to where that leaves the knee, or to the pole. */
  function swingLimb(upper: RigNode, pole: Float64Array | undefined): void {
    quat.rotationTo(end, axis, turn);
    const isBent = offLine(quat.rotateVector(turn, knee, goal), axis, oldBend);
    if (!isBent) {
      // A straight limb bends toward the model's front, or else upwards.
      quat.conjugate(space.rotationOf(space.parentOf(upper), above), above);
      if (!offLine(quat.rotateVector(above, vec3.set(0, 0, 1, goal), goal), axis, oldBend))
        offLine(quat.rotateVector(above, vec3.set(0, 1, 0, goal), goal), axis, oldBend);
    }
    if (!pole || !offLine(pole, axis, bend)) return void bend.set(oldBend);
    if (!isBent) return;
    // The whole limb rolls toward the pole, so that the knee stays a hinge.
    const sine = vec3.dot(vec3.cross(oldBend, bend, goal), axis);
    const cosine = vec3.dot(oldBend, bend);
    // Two forms of the half angle, each taken where it is well conditioned.
    const along = cosine > 0 ? sine : 1 - cosine;
    const real = cosine > 0 ? 1 + cosine : sine;
    quat.normalize(quat.set(axis[0] * along, axis[1] * along, axis[2] * along, real, twist), twist);
    quat.multiply(twist, turn, turn);
  }

  function solve(
    upper: RigNode,
    middle: RigNode,
    tip: RigNode,
    target: Float64Array,
    pole: Float64Array | undefined,
  ): void {
    measure(upper, middle, tip);
    const thigh = vec3.length(knee);
    const shin = vec3.distance(knee, end);
    const distance = vec3.length(target);
    if (!(thigh > 0 && shin > 0 && distance > 0 && distance < Infinity)) return;
    vec3.scale(target, 1 / distance, axis);
    swingLimb(upper, pole);

    const reach = Math.min(Math.max(distance, Math.abs(thigh - shin)), thigh + shin);
    const forwards = (thigh * thigh - shin * shin + reach * reach) / (2 * reach);
    const sideways = Math.sqrt(Math.max(0, thigh * thigh - forwards * forwards));
    vec3.addScaled(vec3.scale(axis, forwards, goal), bend, sideways, goal);
    quat.multiply(quat.rotationTo(quat.rotateVector(turn, knee, knee), goal, twist), turn, turn);
    turnJoint(upper);

    // The knee turns in the upper joint's space.
    space.read(middle, 'position', knee);
    vec3.subtract(space.toParent(middle, space.read(tip, 'position', end)), knee, end);
    space.fromParent(upper, vec3.addScaled(base, axis, reach, goal));
    quat.rotationTo(end, vec3.subtract(goal, knee, goal), turn);
    turnJoint(middle);
  }

  const [upperBefore, middleBefore] = [new Float64Array(4), new Float64Array(4)];
  const easeBack = (joint: RigNode, before: Float64Array, weight: number): void =>
    space.write(joint, 'rotation', quat.slerp(before, space.read(joint, 'rotation', rotation), weight, rotation));

  return (tip, target, pole, weight) => {
    const middle = space.parentOf(tip);
    const upper = middle && space.parentOf(middle);
    if (!middle || !upper) return;
    space.read(upper, 'position', base);
    space.read(upper, 'rotation', upperBefore);
    space.read(middle, 'rotation', middleBefore);
    vec3.subtract(space.fromAnimator(space.parentOf(upper), target), base, target);
    if (pole) vec3.subtract(space.fromAnimator(space.parentOf(upper), pole), base, pole);
    solve(upper, middle, tip, target, pole);
    if (weight >= 1) return;
    easeBack(upper, upperBefore, weight);
    easeBack(middle, middleBefore, weight);
  };
}
