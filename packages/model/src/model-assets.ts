import { CLIP, RIG } from '@tickwork/animation';
import { fingerprint, keyOf, type AssetKind, type AssetOfKind, type World } from '@tickwork/core';
import { MATERIAL, MESH } from '@tickwork/scene';
import { PALETTE } from './colorations.ts';
import type { Model } from './model.ts';
import { planOf } from './plan.ts';

/** The meshes, materials and clips of a model. */
export function listModelContents({ nodes, clips }: Model): AssetOfKind[] {
  const parts = nodes.flatMap((node) => node.parts);
  const materials = parts.flatMap(({ material, colorations = {} }) => [material, ...Object.values(colorations)]);
  return [
    ...clips.map((clip): AssetOfKind => [CLIP, clip]),
    ...parts.map(({ mesh }): AssetOfKind => [MESH, mesh]),
    ...materials.map((material): AssetOfKind => [MATERIAL, material]),
  ];
}

/** For a game's own columns. The engine's hold only a model's contents. */
export const MODEL: AssetKind<Model> = {
  name: 'model',
  nameOf: (model) => model.name,
  fingerprint: (model) =>
    fingerprint([
      ...model.nodes.flatMap(({ name, parent, position, rotation, scale }) => [
        name,
        parent,
        position,
        rotation,
        scale,
      ]),
      ...listModelContents(model).map(([kind, asset]) => keyOf(kind, asset)),
    ]),
};

/** The model, and every asset that spawning it in this world can use. */
export function listModelAssets(world: World, model: Model): AssetOfKind[] {
  const { rig, palette } = planOf(world, model);
  const own: AssetOfKind[] = [[MODEL, model], [RIG, rig], ...listModelContents(model)];
  return palette.length > 0 ? [...own, [PALETTE, palette]] : own;
}
