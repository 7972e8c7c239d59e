import type { Clip } from '@tickwork/animation';
import type { QuatLike, Vec3Like } from '@tickwork/math';
import type { Mesh } from '@tickwork/mesh';
import type { Material } from '@tickwork/scene';
import type { Model, ModelCamera, ModelLight } from './model.ts';

export interface LookOptions {
  /** A material, or the options of `createMaterial`. By default the parent's. */
  material?: Partial<Material>;
  /** For each coloration, what changes in the material. They are inherited along with it. */
  colorations?: Record<string, Partial<Material>>;
}

export interface PartOptions extends LookOptions {
  mesh: Mesh;
}

export interface NodeOptions extends LookOptions {
  /** Clips find nodes by name. */
  name?: string;
  position?: Vec3Like;
  /** A quaternion, or three angles about X, Y and Z as `quat.fromEuler` takes them. */
  rotation?: QuatLike | Vec3Like;
  scale?: number | Vec3Like;
  mesh?: Mesh;
  /** For a node with several meshes. */
  parts?: readonly PartOptions[];
  morphWeights?: readonly number[];
  camera?: Partial<ModelCamera>;
  light?: Partial<ModelLight>;
  children?: readonly NodeSource[];
}

/** A whole model brings its skins, clips and colorations along. */
export type NodeSource = NodeOptions | Mesh | Model;

export interface ModelOptions extends NodeOptions {
  clips?: readonly Clip[];
}
