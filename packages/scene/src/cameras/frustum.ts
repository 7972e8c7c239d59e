import {
  checkComponent,
  columns,
  engineOf,
  hasComponent,
  isTicking,
  perWorld,
  type Entity,
  type World,
} from '@tickwork/core';
import { frustum, type FrustumResult } from '@tickwork/math';
import { Bounds } from '../bounds/bounds.ts';
import { layersOf } from './layers.ts';
import { checkedView } from './screen.ts';
import { listViews, screenOf, type CameraView } from './view.ts';
import { listSubtree } from '../hierarchy/links.ts';
import { updateDirtyEntities } from '../plugin.ts';
import { resolvedCode } from '../inheritance/scene-state.ts';
import { CHOICES } from '../inheritance/state-columns.ts';
import { Transform } from '../transforms/transform.ts';
import { getWorldVolume } from '../bounds/world-bounds.ts';

/** For each entity, the plane that last rejected it. */
const lastPlanesOf = perWorld((world) => new Uint8Array(engineOf(world).slots));

/** `undefined` for an entity that the view never shows. */
function classifyEntity(world: World, entity: Entity, view: CameraView): FrustumResult | undefined {
  const culling = CHOICES.culling[resolvedCode(world, entity, 'culling') - 1];
  if (culling === 'hidden' || (layersOf(world, entity) & view.layers) === 0) return undefined;
  if (culling === 'always') return 'inside';
  if (hasComponent(world, entity, Bounds))
    return frustum.classify(view.frustum, getWorldVolume(world, entity), lastPlanesOf(world), entity);
  const { worldMatrix } = columns(world, Transform);
  const position = [3, 7, 11].map((offset) => worldMatrix[entity * 12 + offset]);
  return frustum.containsPoint(view.frustum, position) ? 'inside' : 'outside';
}

function classifyAll(world: World, entities: Entity[], view: CameraView): FrustumResult {
  let merged: FrustumResult | undefined;
  for (const entity of entities) {
    const result = classifyEntity(world, entity, view) ?? merged;
    if (result === 'crossing' || (merged && result !== merged)) return 'crossing';
    merged = result;
  }
  return merged ?? 'outside';
}

/**
 * How much of an entity and its descendants is in the view last drawn; with no canvas, in the view as it is now.
 * With several cameras it is the best result of any, unless one is named. A subtree with no bounds counts as a point.
 */
export function getFrustumResult(world: World, entity: Entity, camera?: Entity): FrustumResult {
  if (isTicking(world))
    throw new Error(
      `getFrustumResult cannot run inside a tick, which must not depend on a camera. Use the 'frame' stage.`,
    );
  checkComponent(world, entity, Transform, 'getFrustumResult');
  updateDirtyEntities(world);
  const shown = screenOf(world).drawn ?? listViews(world);
  const views = camera
    ? [shown.find((view) => view.camera === camera) ?? checkedView(world, camera, 'getFrustumResult')]
    : shown;
  const bounded = listSubtree(columns(world, Transform), entity).filter((below) => hasComponent(world, below, Bounds));
  const results = views.map((view) => classifyAll(world, bounded.length > 0 ? bounded : [entity], view));
  return results.includes('inside') ? 'inside' : results.includes('crossing') ? 'crossing' : 'outside';
}
