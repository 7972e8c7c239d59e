// Brings the GPU's copy of the scene up to date. Only what has changed costs anything.
import { assetVersion, engineOf, resolveHandle, setBit } from '@tickwork/core';
import { defaultCode } from '@tickwork/scene';
import type { Renderer } from '../frame/renderer.ts';
import { keepGeometries } from '../gpu/geometry.ts';
import { keepImages, releaseImage } from '../gpu/images.ts';
import { INSTANCE } from '../gpu/layouts.ts';
import { DRAWN_SETTINGS } from './changes.ts';
import { updateOrdinals } from './instances.ts';
import { refreshBatch, refreshLook } from './prepare.ts';
import { imagesOfSlots, keepSurfaces } from './surfaces.ts';
import { hasStaleRows, intersects, uploadChanged } from './upload-changed.ts';
import { fitRows, rowsOf } from './rows.ts';

/** A batch that stays empty for this many frames is dropped. */
const SWEEP_FRAMES = 600;

function noteHooks({ world, display, instances, hooked }: Renderer): void {
  if (display.hooks.size + hooked.size === 0) return;
  for (const [entity, { handle }] of display.hooks) if (!resolveHandle(world, handle)) display.hooks.delete(entity);
  for (const entity of [...hooked, ...display.hooks.keys()]) {
    if (hooked.has(entity) === display.hooks.has(entity)) continue;
    if (!hooked.delete(entity)) hooked.add(entity);
    setBit(instances.dirty, entity);
  }
}

function markOutdated(renderer: Renderer, setsChanged: boolean): void {
  const { world, instances, seen } = renderer;
  const assetsChanged = seen.assets !== assetVersion(world);
  if (!setsChanged && !assetsChanged) return;
  const defaults = setsChanged ? DRAWN_SETTINGS.map((setting) => defaultCode(world, setting)).join() : seen.defaults;
  for (const batch of instances.batches.values()) {
    batch.outdated ||= batch.inherits || defaults !== seen.defaults || (assetsChanged && !batch.look.hasSameAssets());
  }
  Object.assign(seen, { assets: assetVersion(world), defaults });
}

/** Drops the batches that are not needed; and after assets are released, the meshes and images that nothing draws. */
function sweep(renderer: Renderer): void {
  const { gpu, instances, released } = renderer;
  for (const batch of instances.batches.values()) {
    const isKept = batch.count > 0 || (batch.used && !released);
    batch.used = false;
    if (isKept) continue;
    instances.batches.delete(batch.key);
    if (batch.label) releaseImage(gpu, batch.label.texture.image);
    for (const { id } of batch.draws) instances.draws[id] = undefined;
    instances.freeIds.push(...batch.draws.map(({ id }) => id));
    gpu.stale = true;
  }
  const batches = [...instances.batches.values()];
  const surfaces = batches.flatMap(({ surface, nextSurface }) => [surface, nextSurface]);
  keepSurfaces(gpu, new Set(surfaces));
  renderer.lights.keepSets(new Set(batches.map(({ lightSet }) => lightSet)));
  for (const keep of renderer.sweepers) keep(gpu, new Set(batches.map(({ look }) => look.material)));
  if (!released) return;
  renderer.released = false;
  const slots = [...surfaces, ...batches.map(({ custom }) => custom)].flatMap((owner) => owner?.slots ?? []);
  keepGeometries(gpu, new Set(instances.draws.map((draw) => draw?.geometry)));
  keepImages(gpu, new Set(imagesOfSlots(slots)));
}

/** Places the entities and puts them in their batches. */
export function syncEntities(renderer: Renderer): void {
  const { watcher, motion, instances } = renderer;
  watcher.grow();
  fitRows(rowsOf(renderer.gpu), engineOf(renderer.world), watcher.words);
  // The records of local entities name rows.
  if (hasStaleRows(renderer.gpu, instances.target))
    instances.dirty.fill(-1, rowsOf(renderer.gpu).gapEnd, watcher.words);
  motion.findMirrored();
  noteHooks(renderer);
  markOutdated(renderer, renderer.changes.find());
  renderer.assignBatches(watcher.words);
  for (const batch of instances.batches.values()) if (batch.count > 0) refreshLook(renderer, batch);
  renderer.placements.update();
  if (renderer.watchFramed() || intersects(motion.newBox, instances.roles.framed, watcher.words))
    renderer.extent = undefined;
  const posed = renderer.poses.update(instances);
  if (motion.upload(instances.roles.caster) || posed) instances.shadowRevisions[0]++;
  renderer.tints.update();
  renderer.spriteRegions.update();
}

export function syncBatches(renderer: Renderer): void {
  const { world, gpu, watcher, instances } = renderer;
  const { stats } = gpu;
  for (const batch of instances.batches.values()) {
    if (batch.count === 0) continue;
    refreshBatch(renderer, batch);
    const { geometry } = batch.draws[0];
    if (!geometry || !(batch.roles.framed || batch.roles.sorted)) continue;
    stats.instances += batch.count;
    if (geometry.primitive === 'triangles') stats.triangles += Math.floor(geometry.corners.count / 3) * batch.count;
  }
  if (renderer.released || renderer.frame % SWEEP_FRAMES === 0) sweep(renderer);
  updateOrdinals(world, instances, watcher.words);
  uploadChanged(gpu, instances.target, instances.records.u32, INSTANCE.words, instances.unsent);
}
