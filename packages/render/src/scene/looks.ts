import { assetById, columns, type Entity, type World } from '@tickwork/core';
import {
  findOwner,
  FOG,
  getLights,
  getSceneState,
  getTextures,
  LightSet,
  MATERIAL,
  MESH,
  resolvedCode,
  type Material,
} from '@tickwork/scene';
import { ScreenAnchor } from '../components.ts';
import type { Batch, Look, Role } from './batch.ts';

export function lookUp(world: World, entity: Entity, draws: Batch['draws'], plain: Material): Look {
  const state = getSceneState(world, entity);
  const material = state.material ?? plain;
  const [materialId, fogId] = [resolvedCode(world, entity, 'material'), resolvedCode(world, entity, 'fog')];
  const pin = findOwner(world, entity, ScreenAnchor);
  for (const draw of draws) draw.mesh = assetById(world, MESH, draw.meshId);
  const isOverlay = state.queue === 'overlay' || (pin && state.queue !== 'skipped');
  return {
    state: isOverlay ? { ...state, queue: 'overlay', depth: 'off', fog: null } : state,
    material,
    basis: { ...material },
    textures: getTextures(world, entity),
    lights: findOwner(world, entity, LightSet) ? new Set(getLights(world, entity)) : undefined,
    anchor: pin ? Array.from(columns(world, ScreenAnchor).anchor.subarray(pin * 2, pin * 2 + 2)) : undefined,
    hasSameAssets: () =>
      (assetById(world, MATERIAL, materialId) ?? null) === state.material &&
      (assetById(world, FOG, fogId) ?? null) === state.fog &&
      draws.every(({ mesh, meshId }) => assetById(world, MESH, meshId) === mesh),
  };
}

/** Whether a field of the material has changed that does more than set a number in its uniforms. */
export function hasNewBasis({ material, basis }: Look): boolean {
  return (
    material.alphaMode !== basis.alphaMode ||
    material.doubleSided !== basis.doubleSided ||
    material.unlit !== basis.unlit ||
    material.colorMap !== basis.colorMap ||
    material.metalRoughMap !== basis.metalRoughMap ||
    material.normalMap !== basis.normalMap ||
    material.occlusionMap !== basis.occlusionMap ||
    material.emissiveMap !== basis.emissiveMap
  );
}

export function rolesOf(
  { state }: Look,
  { shadowsLocked, single }: Pick<Batch, 'shadowsLocked' | 'single'>,
): Record<Role, boolean> {
  const shown = state.culling !== 'hidden' && state.queue !== 'skipped';
  const framed = shown && state.queue !== 'overlay';
  const casts =
    framed && state.castShadows && !state.wireframe && (state.blending === 'none' || state.blending === 'alpha');
  return {
    framed,
    sorted: shown && (state.queue !== 'opaque' || single !== 0),
    caster: casts && !shadowsLocked,
    lockedCaster: casts && shadowsLocked,
  };
}
