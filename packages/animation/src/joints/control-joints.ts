import { columns, engineOf, hasComponent, type Entity, type ListColumn, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { mat4, quat, vec3 } from '@tickwork/math';
import { getWorldMatrix, getWorldPosition, Transform } from '@tickwork/scene';
import { AnimationTarget } from '../rigs/animator.ts';
import type { BakedRig } from '../baking/bake-rig.ts';
import { HAS_POSITION, HAS_ROTATION, HAS_SCALE, JointControl, LOOK_AT, OVERRIDE } from './joint-control.ts';
import { createJointSpace } from './joint-space.ts';
import type { RigNode } from '../rigs/rig.ts';
import { createLimbSolver } from './two-bone-ik.ts';

function readVector(column: Float32Array, entity: Entity, out: Float64Array): Float64Array {
  for (let part = 0; part < out.length; part++) out[part] = column[entity * out.length + part];
  return out;
}

/** Makes the function that lets an animator's controls change its rig's `local` pose. */
export function createJointController(
  world: World,
  list: ListColumn<Uint32Array>,
): (entity: Entity, baked: BakedRig) => void {
  const { u32 } = engineOf(world).heap;
  const controls = columns(world, JointControl);
  const space = createJointSpace();
  const solveLimb = createLimbSolver(space);
  const fromWorld = new Float64Array(16);
  const [matrix, place] = [mat4.create(), vec3.create()];
  const [point, target, pole] = Array.from({ length: 3 }, () => new Float64Array(3));
  const [rotation, wanted, turn] = Array.from({ length: 3 }, () => new Float64Array(4));

  function override(control: Entity, joint: RigNode, weight: number): void {
    const properties = controls.properties[control];
    const adds = controls.additive[control];
    if (properties & HAS_POSITION) {
      space.read(joint, 'position', point);
      readVector(controls.position, control, target);
      space.write(joint, 'position', vec3.lerp(point, adds ? vec3.add(point, target, target) : target, weight, point));
    }
    if (properties & HAS_ROTATION) {
      space.read(joint, 'rotation', rotation);
      readVector(controls.rotation, control, wanted);
      if (adds) quat.multiply(rotation, wanted, wanted);
      space.write(joint, 'rotation', quat.slerp(rotation, wanted, weight, rotation));
    }
    if (properties & HAS_SCALE) {
      space.read(joint, 'scale', point);
      readVector(controls.scale, control, target);
      space.write(
        joint,
        'scale',
        vec3.lerp(point, adds ? vec3.multiply(point, target, target) : target, weight, point),
      );
    }
  }

  /** Where an entity, or else the point in `column`, is in the animator's space. Nowhere once the entity has gone. */
  function locate(
    followed: Entity,
    column: Float32Array,
    control: Entity,
    out: Float64Array,
  ): Float64Array | undefined {
    if (!followed) readVector(column, control, out);
    else if (hasComponent(world, followed, AnimationTarget) && hasComponent(world, followed, Transform))
      out.set(getWorldPosition(world, followed, place));
    else return undefined;
    return vec3.transformMat4(out, fromWorld, out);
  }

  function lookAt(control: Entity, joint: RigNode, weight: number): void {
    vec3.subtract(space.fromAnimator(space.parentOf(joint), target), space.read(joint, 'position', point), target);
    quat.rotateVector(space.read(joint, 'rotation', rotation), readVector(controls.aim, control, point), point);
    quat.multiply(quat.rotationTo(point, target, turn), rotation, wanted);
    const angle = Math.min(quat.turnAngle(turn), controls.maxAngle[control]) * weight;
    space.write(joint, 'rotation', quat.rotateTowards(rotation, wanted, angle, rotation));
  }

  function reach(control: Entity, tip: RigNode, weight: number): void {
    space.rotationOf(tip, wanted);
    if (controls.properties[control] & HAS_ROTATION) {
      quat.multiply(quat.fromMat(fromWorld, turn), readVector(controls.rotation, control, rotation), rotation);
      quat.slerp(wanted, rotation, weight, wanted);
    }
    const bendsTo = controls.hasPole[control]
      ? locate(controls.poleTarget[control], controls.aim, control, pole)
      : undefined;
    solveLimb(tip, target, bendsTo, weight);
    space.write(
      tip,
      'rotation',
      quat.multiply(quat.conjugate(space.rotationOf(space.parentOf(tip), turn), turn), wanted, wanted),
    );
  }

  return (entity, { rig, local }) => {
    space.use(rig, local);
    fromWorld.set(getWorldMatrix(world, entity, matrix));
    const hasSize = Math.abs(mat4.determinant(fromWorld)) > 0;
    mat4.inverse(fromWorld, fromWorld);
    const first = list.spans[entity * SPAN_WORDS] >> 2;
    for (let at = first; at < first + list.length(entity); at++) {
      const control = u32[at];
      const joint = rig.slots[controls.joint[control]];
      const weight = controls.weight[control];
      if (!joint || !(weight > 0)) continue;
      if (controls.kind[control] === OVERRIDE) override(control, joint, weight);
      else if (!hasSize || !locate(controls.target[control], controls.position, control, target)) continue;
      else if (controls.kind[control] === LOOK_AT) lookAt(control, joint, weight);
      else reach(control, joint, weight);
    }
  };
}
