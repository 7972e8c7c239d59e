// Where things are in a local pose: see `GROUP_VECTORS`.
import { GROUP_VECTORS, POSITION_VECTOR, ROTATION_VECTOR, SCALE_VECTOR } from '@tickwork/kernels';
import type { NumberArray } from '@tickwork/math';
import type { Rig } from '../rigs/rig.ts';

export const TRANSFORM_PROPERTIES = ['position', 'rotation', 'scale'] as const;
export type TransformProperty = (typeof TRANSFORM_PROPERTIES)[number];

const FIRST_VECTOR = { position: POSITION_VECTOR, rotation: ROTATION_VECTOR, scale: SCALE_VECTOR };

/** The floats of one value lie this far apart. */
export const LANES = 4;

export function groupCount(rig: Rig): number {
  return Math.ceil(rig.slots.length / LANES);
}

export function weightVectorCount(rig: Rig): number {
  return Math.ceil(rig.weightCount / LANES);
}

/** In floats, with room for an even number of vectors. */
export function localPoseLength(rig: Rig): number {
  return Math.ceil((groupCount(rig) * GROUP_VECTORS + weightVectorCount(rig)) / 2) * 2 * LANES;
}

/** The index of the first float of a node's property. */
export function propertyIndex(slot: number, property: TransformProperty): number {
  return ((slot >> 2) * GROUP_VECTORS + FIRST_VECTOR[property]) * LANES + (slot & 3);
}

export function weightIndex(rig: Rig, weight: number): number {
  return groupCount(rig) * GROUP_VECTORS * LANES + weight;
}

export function writeProperty(
  pose: Float32Array,
  slot: number,
  property: TransformProperty,
  value: ArrayLike<number>,
): void {
  for (let part = 0, at = propertyIndex(slot, property); part < value.length; part++, at += LANES)
    pose[at] = value[part];
}

export function restPose(rig: Rig): Float32Array {
  const pose = new Float32Array(localPoseLength(rig));
  for (const node of rig.slots)
    for (const property of TRANSFORM_PROPERTIES) writeProperty(pose, node.slot, property, node[property]);
  for (const { morphWeights, firstWeight } of rig.nodes) pose.set(morphWeights ?? [], weightIndex(rig, firstWeight));
  return pose;
}

export function readProperty<Out extends NumberArray>(
  pose: Float32Array,
  slot: number,
  property: TransformProperty,
  out: Out,
): Out {
  for (let part = 0, at = propertyIndex(slot, property); part < out.length; part++, at += LANES) out[part] = pose[at];
  return out;
}

export function readTransform(
  pose: Float32Array,
  slot: number,
  position: Float64Array,
  rotation: Float64Array,
  scale: Float64Array,
): void {
  const first = (slot >> 2) * GROUP_VECTORS * LANES + (slot & 3);
  for (let part = 0; part < 3; part++) {
    position[part] = pose[first + (POSITION_VECTOR + part) * LANES];
    scale[part] = pose[first + (SCALE_VECTOR + part) * LANES];
  }
  for (let part = 0; part < 4; part++) rotation[part] = pose[first + (ROTATION_VECTOR + part) * LANES];
}

/** A mask has a factor for each slot, then for each morph weight. */
export function weightFactorIndex(rig: Rig, weight: number): number {
  return groupCount(rig) * LANES + weight;
}

export function maskLength(rig: Rig): number {
  return (groupCount(rig) + weightVectorCount(rig)) * LANES;
}
