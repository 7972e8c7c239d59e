import {
  addComponent,
  assetId,
  assetKey,
  checkAlive,
  checkComponent,
  fingerprint,
  removeComponent,
  warnOptionNames,
  type Entity,
  type World,
} from '@tickwork/core';
import type { Mesh } from '@tickwork/mesh';
import { checkVector, MESH, MeshRef } from '@tickwork/scene';
import { DetailLevels, digestOf, ScreenAnchor, Stroke, Tint } from './components.ts';

/** Multiplies a subtree's colours by red, green, blue and perhaps opacity. It costs no draw. `null` takes it away. */
export function setTint(world: World, entity: Entity, color: ArrayLike<number> | null): void {
  checkAlive(world, entity, 'setTint');
  if (color === null) return removeComponent(world, entity, Tint);
  checkVector('setTint', color, color?.length === 4 ? 4 : 3);
  addComponent(world, entity, Tint, { color: [color[0], color[1], color[2], color[3] ?? 1] });
}

/** The width of a subtree's lines, points and wireframes, in CSS pixels. `null` takes it away. */
export function setStroke(world: World, entity: Entity, width: number | null): void {
  checkAlive(world, entity, 'setStroke');
  if (width === null) return removeComponent(world, entity, Stroke);
  if (!(width > 0 && width < Infinity)) throw new Error(`setStroke takes a width above 0, not ${width}.`);
  addComponent(world, entity, Stroke, { width });
}

/**
 * Draws a subtree in the overlay of each viewport. Its world positions become CSS pixels, with +Y up, from the
 * anchor: [0, 0] is the viewport's top left and [1, 1] its bottom right. `null` puts it back in the world.
 */
export function pinToScreen(world: World, entity: Entity, anchor: ArrayLike<number> | null = [0, 0]): void {
  checkAlive(world, entity, 'pinToScreen');
  if (anchor === null) return removeComponent(world, entity, ScreenAnchor);
  checkVector('pinToScreen', anchor, 2);
  addComponent(world, entity, ScreenAnchor, { anchor });
}

export interface DetailLevel {
  /** Metres from the camera at which this level takes over. */
  distance: number;
  /** `null` draws nothing. */
  mesh: Mesh | null;
}

/** Simpler meshes for an entity to be drawn with further away. Bounds and collision keep to its own mesh. */
export function setDetailLevels(world: World, entity: Entity, levels: readonly DetailLevel[]): void {
  checkComponent(world, entity, MeshRef, 'setDetailLevels');
  levels.forEach((level, index) => {
    warnOptionNames('setDetailLevels', level, ['distance', 'mesh']);
    const { distance, mesh } = level;
    const least = levels[index - 1]?.distance ?? 0;
    if (!(distance > least))
      throw new Error(`setDetailLevels: the distance of level ${index} must be above ${least}, not ${distance}.`);
    if (mesh !== null && !mesh?.attributes) throw new Error(`setDetailLevels: level ${index} needs a mesh, or null.`);
  });
  if (levels.length === 0) return removeComponent(world, entity, DetailLevels);
  const meshes = levels.map(({ mesh }) => (mesh ? assetId(world, MESH, mesh) : 0));
  const distances = levels.map(({ distance }) => distance);
  // The digest is hashed, so it goes by keys: ids differ from world to world.
  const digest = Number.parseInt(fingerprint([distances, ...meshes.map((id) => assetKey(world, id))]), 16);
  addComponent(world, entity, DetailLevels, { meshes, distances, digest, idDigest: digestOf(meshes) });
}
