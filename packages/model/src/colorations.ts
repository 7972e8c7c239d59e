import {
  addComponent,
  assetById,
  assetId,
  assetRef,
  checkAlive,
  columns,
  defineComponent,
  fingerprint,
  hasComponent,
  list,
  u32,
  type AssetKind,
  type Entity,
  type World,
} from '@tickwork/core';
import { listSubtree, MATERIAL, MeshRef, Transform } from '@tickwork/scene';
import type { Model, ModelPart } from './model.ts';

/** The names of one model's colorations. */
export const PALETTE: AssetKind<readonly string[]> = { name: 'palette', nameOf: () => '', fingerprint };

/** On the root and on each part of a model that has colorations. */
const ModelColorations = defineComponent('tickwork.ModelColorations', {
  palette: assetRef(),
  /** 0 for the model's own materials, or 1 plus a place in the palette. */
  current: u32(),
  /** The material for each value of `current`. Empty where no coloration changes it. */
  materials: list(assetRef),
});

/** The names that the model declares, then any others that its parts use. */
export function listColorations({ colorations = [], nodes }: Model): string[] {
  const used = nodes.flatMap(({ parts }) => parts.flatMap((part) => Object.keys(part.colorations ?? {})));
  return [...new Set([...colorations, ...used])];
}

export function addColorations(world: World, entity: Entity, palette: readonly string[], part?: ModelPart): void {
  if (palette.length === 0) return;
  const others = new Map(Object.entries(part?.colorations ?? {}));
  const choices =
    part && others.size > 0 ? [part.material, ...palette.map((name) => others.get(name) ?? part.material)] : [];
  addComponent(world, entity, ModelColorations, {
    palette: assetId(world, PALETTE, palette),
    materials: choices.map((material) => assetId(world, MATERIAL, material)),
  });
}

function paletteOf(world: World, entity: Entity): readonly string[] {
  if (!hasComponent(world, entity, ModelColorations)) return [];
  return assetById(world, PALETTE, columns(world, ModelColorations).palette[entity]) ?? [];
}

function coloredUnder(world: World, root: Entity, action: string): Entity[] {
  checkAlive(world, root, action);
  return listSubtree(columns(world, Transform), root).filter((entity) => hasComponent(world, entity, ModelColorations));
}

/** The colorations that an entity or anything under it has. */
export function getColorations(world: World, entity: Entity): string[] {
  return [...new Set(coloredUnder(world, entity, 'getColorations').flatMap((each) => paletteOf(world, each)))];
}

/** The coloration of an entity, or else of the first under it that has any. `null` is the model's own materials. */
export function getColoration(world: World, entity: Entity): string | null {
  const [first] = coloredUnder(world, entity, 'getColoration');
  return (first ? paletteOf(world, first)[columns(world, ModelColorations).current[first] - 1] : null) ?? null;
}

/** Switches everything at or under an entity that has the coloration; with `null`, back to the model's own materials. */
export function setColoration(world: World, entity: Entity, name: string | null): void {
  const colored = coloredUnder(world, entity, 'setColoration');
  const changing = name === null ? colored : colored.filter((each) => paletteOf(world, each).includes(name));
  if (name !== null && changing.length === 0) {
    const names = getColorations(world, entity).map((each) => JSON.stringify(each));
    throw new Error(
      `setColoration: entity ${entity} has no coloration ${JSON.stringify(name)}. It has: ${names.join(', ') || 'none'}.`,
    );
  }
  for (const each of changing) {
    const { current, materials } = columns(world, ModelColorations);
    current[each] = name === null ? 0 : paletteOf(world, each).indexOf(name) + 1;
    if (materials.length(each) > 0 && hasComponent(world, each, MeshRef))
      columns(world, MeshRef).material[each] = materials.get(each)[current[each]];
  }
}
