import type { Clip } from '@tickwork/animation';
import type { Mesh } from '@tickwork/mesh';
import type { Color, Material } from '@tickwork/scene';

/** A mesh and what it is made of. */
export interface ModelPart {
  mesh: Mesh;
  material: Material;
  /** The material to use instead in each of the model's colorations. */
  colorations?: Record<string, Material>;
}

export interface ModelCamera {
  /** The vertical field of view in radians, or 0 for an orthographic camera. */
  fov: number;
  /** The height of an orthographic view, in metres. */
  height: number;
  near: number;
  /** May be `Infinity`. */
  far: number;
}

export interface ModelLight {
  kind: 'directional' | 'point' | 'spot';
  color: Color;
  /** Lux for a directional light, candela for the others. */
  intensity: number;
  /** May be `Infinity`. */
  range: number;
  /** Radians from a spot light's axis to where its light starts to fade, and to where it ends. */
  innerAngle: number;
  outerAngle: number;
}

export interface ModelSkin {
  name: string;
  /** Indices of nodes. A mesh's joint numbers index this list. */
  joints: number[];
  /** A column-major 4×4 matrix for each joint. */
  inverseBindMatrices: Float32Array;
}

export interface ModelNode {
  name: string;
  /** The index of an earlier node, or −1. */
  parent: number;
  position: [number, number, number];
  rotation: [number, number, number, number];
  scale: [number, number, number];
  parts: ModelPart[];
  /** With a skin, the parts follow its joints and ignore this node's transform. */
  skin?: ModelSkin;
  /** The resting weights of the parts' morph targets; zeros if absent. */
  morphWeights?: number[];
  camera?: ModelCamera;
  light?: ModelLight;
}

/** Plain data that any number of worlds and entities can share. Right-handed, +Y up, in metres. */
export interface Model {
  name: string;
  /** Parents come before their children. */
  nodes: ModelNode[];
  clips: Clip[];
  /** The names of the colorations that parts refer to. */
  colorations: string[];
  /** What the reader had to leave out or repair. */
  warnings: string[];
}
