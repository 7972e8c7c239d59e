import { quat, vec3 } from '@tickwork/math';
import type { Clip } from '../clips/clip.ts';
import type { RigSource } from '../rigs/rig.ts';

/** A model, as far as retargeting needs one. */
export interface Skeleton {
  readonly name: string;
  readonly nodes: readonly RigSource[];
  readonly clips?: readonly Clip[];
}

/** A node's transform in its model's space. Shear is left out. */
export interface Placement {
  position: number[];
  rotation: number[];
  scale: number[];
}

export function placeNode(node: RigSource, above: Placement | undefined): Placement {
  const [position, scale] = [Array.from(node.position), Array.from(node.scale)];
  const rotation = quat.normalize(node.rotation, [0, 0, 0, 0]);
  if (above) {
    quat.rotateVector(above.rotation, vec3.multiply(position, above.scale, position), position);
    vec3.add(position, above.position, position);
    quat.multiply(above.rotation, rotation, rotation);
    vec3.multiply(scale, above.scale, scale);
  }
  return { position, rotation, scale };
}

export function placeNodes(nodes: readonly RigSource[]): Placement[] {
  const placed: Placement[] = [];
  for (const node of nodes) placed.push(placeNode(node, placed[node.parent]));
  return placed;
}
