// Entities that look alike form a batch, which is one instanced draw for each level of detail.
import type { Entity } from '@tickwork/core';
import type { Mesh } from '@tickwork/mesh';
import type { Material, SceneState, Texture, Textures } from '@tickwork/scene';
import type { Geometry } from '../gpu/geometry.ts';
import type { Program } from '../gpu/mesh-pipeline.ts';
import type { TextureSlot } from '../gpu/texture-slot.ts';
import type { Surface } from './surfaces.ts';

/** What a batch is drawn with. It is looked up from any one of its entities. */
export interface Look {
  state: SceneState;
  material: Material;
  /** The material's fields that the rest was worked out from, as they were then. */
  basis: Material;
  textures: Textures;
  /** The lights that shine on it, if it is under a light set. */
  lights: Set<Entity> | undefined;
  anchor: number[] | undefined;
  /** Whether every asset id that it was looked up by still means the same. */
  hasSameAssets(): boolean;
}

/** What a batch takes part in. Each has a bitset of its entities. */
export const ROLES = ['framed', 'sorted', 'caster', 'lockedCaster'] as const;
export type Role = (typeof ROLES)[number];

export interface Draw {
  /** Its place in the GPU's tables. 0 is no draw. */
  readonly id: number;
  readonly batch: Batch;
  readonly meshId: number;
  mesh: Mesh | undefined;
  /** Metres from the camera at which the next level takes over; 0 if none does. */
  readonly reach: number;
  geometry?: Geometry | null;
  /** The version of the mesh that shadows were last told of. */
  version?: number;
  pipeline?: GPURenderPipeline;
  shadowPipeline?: GPURenderPipeline;
  /** Where its room starts in the list of visible entities. */
  first: number;
}

/** A game's own shader, ready to draw with. */
export interface CustomShading {
  program: Program;
  group: GPUBindGroup;
  attributes: readonly string[];
  slots: TextureSlot[];
}

export interface Batch {
  readonly key: string;
  readonly draws: Draw[];
  count: number;
  /** Slots that entities have left. An entity keeps its slot, so that no other's coming or going reorders it. */
  readonly freeSlots: number[];
  /** How many entities each draw has room for. */
  capacity: number;
  /** An entity that is in it, or was. */
  sample: Entity;
  /** `SHAPE` bits that its entities share. */
  readonly shape: number;
  readonly deformed: boolean;
  /** Its entities are culled by their own bounds, which a pose or the game has set, and not by the mesh's. */
  readonly hasOwnBounds: boolean;
  readonly shadowsLocked: boolean;
  /** Whether its look depends on sets above its entities, and so on the hierarchy. */
  readonly inherits: boolean;
  /** The one entity of a batch for a draw hook or for text. */
  readonly single: Entity;
  look: Look;
  roles: Record<Role, boolean>;
  /** The look must be looked up again. */
  outdated: boolean;
  /** The draws' pipelines and records are those of the look. */
  prepared: boolean;
  /** It is in the bundles, which it can be even when empty. */
  recorded: boolean;
  /** It has had entities since the last sweep. */
  used: boolean;
  /** The surface that is drawn, and the one that takes over when its textures are ready. */
  surface?: Surface;
  nextSurface?: Surface;
  /** The revision of `surface` that the draws were prepared for. */
  surfaceRevision: number;
  lightSet: number;
  custom?: CustomShading;
  label?: { texture: Texture; stretch: number[]; digest: number; pixelsPerEm: number };
}

/** Two triangles for each line or point. */
export function vertexCountOf({ geometry }: Draw): number {
  const { primitive, corners } = geometry!;
  return primitive === 'triangles' ? corners.count : Math.floor(corners.count / (primitive === 'lines' ? 2 : 1)) * 6;
}

export function firstIndexOf({ geometry }: Draw): number {
  const { primitive, corners } = geometry!;
  return primitive === 'triangles' ? corners.start * (corners.format === 'uint16' ? 2 : 1) : 0;
}

/** One more than the highest slot that has been given out. */
export function slotCount({ count, freeSlots }: Batch): number {
  return count + freeSlots.length;
}

/** Whether the GPU culls it and a bundle draws it in a camera's pass. */
export function isBundled({ look, roles }: Batch): boolean {
  return roles.framed && !roles.sorted && look.state.queue === 'opaque';
}

/** Whether any bundle draws it. */
export function needsBundle(batch: Batch): boolean {
  return isBundled(batch) || batch.roles.caster || batch.roles.lockedCaster;
}
