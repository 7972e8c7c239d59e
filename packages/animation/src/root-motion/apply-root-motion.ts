import { columns, hasComponent, type Columns, type Entity, type World } from '@tickwork/core';
import { mat4, quat, vec3 } from '@tickwork/math';
import { getWorldMatrix, Transform } from '@tickwork/scene';
import { AnimationTarget } from '../rigs/animator.ts';
import type { BakedRig, Bakery } from '../baking/bake-rig.ts';
import { createJointSpace } from '../joints/joint-space.ts';
import { createRootFrames } from './root-frames.ts';
import type { ROOT_MOTION_FIELDS } from './fields.ts';

export interface RootMover {
  /** Gives the last tick's motion to the target. */
  move(entity: Entity, baked: BakedRig, bakery: Bakery): void;
  /** Takes the motion out of the rig's `local` pose. */
  pin(entity: Entity, baked: BakedRig, bakery: Bakery): void;
}

export function createRootMover(world: World, motion: Columns<typeof ROOT_MOTION_FIELDS>): RootMover {
  const { x, y, z, qx, qy, qz, qw, sx, sy, sz, parent } = columns(world, Transform);
  const frames = createRootFrames(world, motion);
  const space = createJointSpace();
  const matrix = mat4.create();
  const step = new Float64Array(3);
  const [turn, spare] = [new Float64Array(4), new Float64Array(4)];

  /** Carries `step` and `turn` into the space that `matrix` leads to. */
  function changeSpace(): void {
    vec3.transformMat4Upper3x3(step, matrix, step);
    quat.rotateVector(quat.fromMat(matrix, spare), turn, turn);
  }

  function rotationOf(entity: Entity): Float64Array {
    return quat.set(qx[entity], qy[entity], qz[entity], qw[entity], spare);
  }

  /** `step` and `turn` are in the space of the target's parent. */
  function push(entity: Entity, target: Entity): void {
    if (motion.movesTarget[entity]) {
      x[target] += step[0];
      y[target] += step[1];
      z[target] += step[2];
    }
    if (!motion.turnsTarget[entity] || quat.isIdentity(turn)) return;
    quat.normalize(quat.multiply(turn, rotationOf(target), spare), spare);
    qx[target] = spare[0];
    qy[target] = spare[1];
    qz[target] = spare[2];
    qw[target] = spare[3];
  }

  return {
    move(entity, baked, bakery) {
      const { position, rotation } = frames.travelled(entity, baked, bakery);
      vec3.scale(position, motion.scale[entity], step);
      turn.set(rotation);
      getWorldMatrix(world, entity, matrix);
      changeSpace();
      motion.dx[entity] = step[0];
      motion.dy[entity] = step[1];
      motion.dz[entity] = step[2];
      motion.rotation.set(turn, entity * 4);

      const target = motion.target[entity];
      if (!target) {
        vec3.multiply(position, vec3.set(sx[entity], sy[entity], sz[entity], step), step);
        quat.rotateVector(rotationOf(entity), vec3.scale(step, motion.scale[entity], step), step);
        quat.rotateVector(rotationOf(entity), quat.copy(rotation, turn), turn);
        push(entity, entity);
      } else if (hasComponent(world, target, AnimationTarget)) {
        if (parent[target]) {
          if (!mat4.determinant(getWorldMatrix(world, parent[target], matrix))) return;
          mat4.inverse(matrix, matrix);
          changeSpace();
        }
        push(entity, target);
      }
    },
    pin(entity, baked, bakery) {
      const joint = baked.rig.slots[motion.joint[entity]];
      if (!joint) return;
      const frame = frames.present(entity, baked, bakery);
      space.use(baked.rig, baked.local);
      const above = space.parentOf(joint);
      quat.conjugate(frame.rotation, turn);
      space.place(joint, step, spare);
      vec3.subtract(step, frame.position, step);
      space.write(joint, 'position', space.fromAnimator(above, quat.rotateVector(turn, step, step)));
      quat.rotateVector(quat.conjugate(space.rotationOf(above, spare), spare), turn, turn);
      space.write(joint, 'rotation', quat.multiply(turn, space.read(joint, 'rotation', spare), turn));
    },
  };
}
