// Goes between a node's space and its animator's, in a local pose, without working out any matrices.
import { quat } from '@tickwork/math';
import { readProperty, readTransform, writeProperty, type TransformProperty } from '../pose/local-pose.ts';
import type { Rig, RigNode } from '../rigs/rig.ts';

/** In each, no node stands for the animator's own space. Points are changed in place. */
export interface JointSpace {
  /** Sets the local pose that the others read. */
  use(rig: Rig, pose: Float32Array): void;
  parentOf(node: RigNode): RigNode | undefined;
  read(node: RigNode, property: TransformProperty, out: Float64Array): Float64Array;
  write(node: RigNode, property: TransformProperty, value: Float64Array): void;
  /** From the node's space to its parent's. */
  toParent(node: RigNode, point: Float64Array): Float64Array;
  fromParent(node: RigNode, point: Float64Array): Float64Array;
  fromAnimator(node: RigNode | undefined, point: Float64Array): Float64Array;
  /** The node's position and rotation in the animator's space. */
  place(node: RigNode, outPosition: Float64Array, outRotation: Float64Array): void;
  /** The node's rotation in the animator's space. */
  rotationOf(node: RigNode | undefined, out: Float64Array): Float64Array;
}

export function createJointSpace(): JointSpace {
  const position = new Float64Array(3);
  const rotation = new Float64Array(4);
  const scale = new Float64Array(3);
  const chain: RigNode[] = [];
  let nodes: readonly RigNode[] = [];
  let local: Float32Array = new Float32Array(0);

  const parentOf = ({ parent }: RigNode): RigNode | undefined => (parent < 0 ? undefined : nodes[parent]);

  function read(node: RigNode, property: TransformProperty, out: Float64Array): Float64Array {
    if (node.slot >= 0) return readProperty(local, node.slot, property, out);
    out.set(node[property]);
    return out;
  }

  function load(node: RigNode): void {
    if (node.slot >= 0) return readTransform(local, node.slot, position, rotation, scale);
    position.set(node.position);
    rotation.set(node.rotation);
    scale.set(node.scale);
  }

  function toParent(node: RigNode, point: Float64Array): Float64Array {
    load(node);
    for (let axis = 0; axis < 3; axis++) point[axis] *= scale[axis];
    quat.rotateVector(rotation, point, point);
    for (let axis = 0; axis < 3; axis++) point[axis] += position[axis];
    return point;
  }

  function fromParent(node: RigNode, point: Float64Array): Float64Array {
    load(node);
    for (let axis = 0; axis < 3; axis++) point[axis] -= position[axis];
    quat.rotateVector(quat.conjugate(rotation, rotation), point, point);
    for (let axis = 0; axis < 3; axis++) point[axis] = scale[axis] ? point[axis] / scale[axis] : 0;
    return point;
  }

  return {
    use(rig, pose) {
      nodes = rig.nodes;
      local = pose;
    },
    parentOf,
    read,
    write: (node, property, value) => writeProperty(local, node.slot, property, value),
    toParent,
    fromParent,
    fromAnimator(node, point) {
      let depth = 0;
      for (; node; node = parentOf(node)) chain[depth++] = node;
      while (depth > 0) fromParent(chain[--depth], point);
      return point;
    },
    place(first, outPosition, outRotation) {
      outPosition[0] = outPosition[1] = outPosition[2] = 0;
      quat.identity(outRotation);
      for (let node: RigNode | undefined = first; node; node = parentOf(node)) {
        toParent(node, outPosition);
        quat.multiply(rotation, outRotation, outRotation);
      }
      quat.normalize(outRotation, outRotation);
    },
    rotationOf(node, out) {
      quat.identity(out);
      for (; node; node = parentOf(node)) quat.multiply(read(node, 'rotation', rotation), out, out);
      return quat.normalize(out, out);
    },
  };
}
