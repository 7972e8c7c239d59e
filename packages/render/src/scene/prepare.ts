// Gets a batch's meshes, textures and pipelines ready, and writes the records that its shaders read.
import { forEachBit, membersOf } from '@tickwork/core';
import { MeshRef } from '@tickwork/scene';
import type { Renderer } from '../frame/renderer.ts';
import { geometryOf, type Geometry } from '../gpu/geometry.ts';
import { onDemand, perGpu } from '../gpu/gpu.ts';
import { ATTRIBUTES, BATCH, BATCH_STRIDE_WORDS, CULLING, SHAPE } from '../gpu/layouts.ts';
import { colorPipeline, shadowPipeline, standardProgram, type Variant } from '../gpu/mesh-pipeline.ts';
import { createBlock } from '../gpu/struct.ts';
import { needsBundle, ROLES, slotCount, type Batch, type Draw } from './batch.ts';
import { batchOf, noteCasterChanged, setRoles } from './instances.ts';
import { hasNewBasis, lookUp, rolesOf } from './looks.ts';
import { refreshSurface, surfaceFor } from './surfaces.ts';

const customShaders = onDemand(() => import('../features/custom-shaders.ts'));
const blockOf = perGpu(() => createBlock(BATCH.words));

function forEachMember({ world, instances, watcher }: Renderer, batch: Batch, visit: (entity: number) => void): void {
  forEachBit(
    membersOf(world, MeshRef),
    watcher.words,
    (entity) => batchOf(instances, entity) === batch && visit(entity),
  );
}

/** For a batch that has entities. */
export function refreshLook(renderer: Renderer, batch: Batch): void {
  if (batch.outdated || hasNewBasis(batch.look)) replaceLook(renderer, batch);
}

/** Apart from `refreshLook`, whose every call would otherwise allocate for these closures. */
function replaceLook(renderer: Renderer, batch: Batch): void {
  const { world, instances, gpu } = renderer;
  if (batchOf(instances, batch.sample) !== batch) forEachMember(renderer, batch, (entity) => (batch.sample = entity));
  const old = batch.look.state;
  batch.look = lookUp(world, batch.sample, batch.draws, instances.plainMaterial);
  const roles = rolesOf(batch.look, batch);
  const { state } = batch.look;
  if (ROLES.some((role) => roles[role] !== batch.roles[role])) {
    noteCasterChanged(instances, batch);
    batch.roles = roles;
    noteCasterChanged(instances, batch);
    forEachMember(renderer, batch, (entity) => setRoles(instances, entity, batch));
    gpu.stale = true;
  }
  gpu.stale ||= state.culling !== old.culling;
  batch.outdated = batch.prepared = false;
}

function writeRecord({ gpu, batchRecords }: Renderer, { id, batch, first }: Draw, geometry: Geometry): void {
  const { f32, u32 } = blockOf(gpu);
  const { at } = BATCH;
  const { state, anchor } = batch.look;
  const put = (place: number, name: string): void => u32.set(geometry.attributes.get(name) ?? [0, 0, 0, 1], place);
  u32.fill(0);
  for (const name of ATTRIBUTES) put(at[name], name);
  batch.surface!.uvSets.forEach((set, index) => put(at.uvs + index * 4, `uv${set}`));
  batch.custom?.attributes.forEach((name, index) => put(at.custom + index * 4, name));
  u32.set(geometry.morphs, at.morphs);
  u32.set(geometry.influences, at.influences);
  f32.set(batch.label?.stretch ?? [1, 1, 0, 0], at.stretch);
  f32.set(anchor ?? [], at.anchor);
  u32[at.corners] = geometry.corners.start;
  u32[at.firstVisible] = first;
  u32[at.lightSet] = batch.lightSet;
  u32[at.shape] =
    batch.shape |
    (state.normals === 'off' || !geometry.attributes.has('normal')
      ? SHAPE.flat
      : state.normals === 'as-given'
        ? SHAPE.keepsNormalLength
        : 0);
  batchRecords.put(id * BATCH_STRIDE_WORDS, u32);
}

function variantOf(
  { look, shape, deformed, surface, custom }: Batch,
  { primitive, attributes, instanced }: Geometry,
): Variant {
  const { blending, depth, faceCulling, normals, fog } = look.state;
  const hasNormals = primitive === 'triangles' || (attributes.has('normal') && normals !== 'off');
  const lit = !look.material.unlit && hasNormals;
  const { slots, uvSets } = surface!;
  const hasRareAttributes =
    instanced || uvSets.length > 1 || attributes.has('bitangent') || (fog !== null && attributes.has('fogDepth'));
  return {
    primitive,
    blending,
    depth,
    faceCulling,
    mirrored: (shape & SHAPE.mirrored) !== 0,
    deformed,
    colored: attributes.has('color'),
    textured: custom !== undefined || slots.some(Boolean),
    mapped: lit && slots.some((slot, index) => slot && index > 0),
    masked: look.material.alphaMode === 'mask',
    special: custom !== undefined || hasRareAttributes || normals === 'as-given' || (shape & SHAPE.special) !== 0,
    lit,
  };
}

/** Says whether the draw has its own pipelines, and no stand-ins. */
function prepareDraw(renderer: Renderer, draw: Draw): boolean {
  const { gpu, display, format } = renderer;
  const { batch, geometry } = draw;
  if (!geometry) return true;
  writeRecord(renderer, draw, geometry);
  const program = batch.custom?.program ?? standardProgram(gpu);
  const variant = variantOf(batch, geometry);
  const casts =
    display.settings.shadows && geometry.primitive === 'triangles' && (batch.roles.caster || batch.roles.lockedCaster);
  const color = colorPipeline(gpu, program, variant, format, renderer.lighting);
  const shadow = casts ? shadowPipeline(gpu, program, variant) : undefined;
  const [pipeline, caster] = [color ?? draw.pipeline, casts ? (shadow ?? draw.shadowPipeline) : undefined];
  if (pipeline !== draw.pipeline || caster !== draw.shadowPipeline) noteChanged(renderer, batch);
  draw.pipeline = pipeline;
  draw.shadowPipeline = caster;
  return color !== undefined && (shadow !== undefined || !casts);
}

/** Something that a bundle holds for the batch has changed. */
function noteChanged({ gpu, instances }: Renderer, batch: Batch): void {
  gpu.stale ||= needsBundle(batch);
  noteCasterChanged(instances, batch);
}

export function dropPipelines(batch: Batch): void {
  for (const draw of batch.draws) draw.pipeline = draw.shadowPipeline = undefined;
  batch.prepared = false;
}

function refreshGeometry(renderer: Renderer, draw: Draw): void {
  const { batch, mesh, geometry: old } = draw;
  const { wireframe } = batch.look.state;
  if (batch.prepared && draw.version === mesh?.version) return;
  const geometry = (draw.geometry = mesh && geometryOf(renderer.gpu, mesh, wireframe));
  if (draw.version !== mesh?.version && batch.roles.caster) noteCasterChanged(renderer.instances, batch);
  draw.version = mesh?.version;
  if (geometry && geometry === old && batch.recorded)
    renderer.culling.records.put(
      draw.id * CULLING.words + CULLING.at.center,
      new Uint32Array(Float32Array.from(geometry.box).buffer),
    );
  if (geometry === old) return;
  if (old && geometry?.primitive !== old.primitive) dropPipelines(batch);
  renderer.instances.ordinalsStale ||= geometry?.instanced === true;
  batch.prepared = false;
  noteChanged(renderer, batch);
}

function refreshSurfaces(renderer: Renderer, batch: Batch): void {
  const { gpu, display, frame } = renderer;
  const { material, textures, state } = batch.look;
  if (!batch.prepared) {
    const maps = batch.label ? { ...textures, colorMap: batch.label.texture } : textures;
    batch.nextSurface = surfaceFor(gpu, material, maps, state.fog);
  }
  if (batch.nextSurface) refreshSurface(gpu, display, batch.nextSurface, frame);
  if (batch.nextSurface?.group) {
    if (batch.nextSurface !== batch.surface) batch.surfaceRevision = -1;
    batch.surface = batch.nextSurface;
    batch.nextSurface = undefined;
  }
  const { surface } = batch;
  if (!surface) return;
  refreshSurface(gpu, display, surface, frame);
  if (surface.changedAt === frame && batch.roles.caster && material.alphaMode !== 'opaque')
    noteCasterChanged(renderer.instances, batch);
  if (surface.revision === batch.surfaceRevision) return;
  batch.surfaceRevision = surface.revision;
  batch.prepared = false;
  noteChanged(renderer, batch);
}

/** Says whether the batch has the shader that its material asks for. */
function refreshShader(renderer: Renderer, batch: Batch): boolean {
  const { material } = batch.look;
  if (!('shader' in material) && !batch.custom) return true;
  const custom = 'shader' in material ? customShaders(renderer.gpu)?.shadingFor(renderer, material) : undefined;
  // A game's shader may move its vertices in any frame.
  if (custom && batch.roles.caster) noteCasterChanged(renderer.instances, batch);
  if (custom !== batch.custom) {
    if (custom?.program !== batch.custom?.program) dropPipelines(batch);
    batch.custom = custom;
    noteChanged(renderer, batch);
  }
  return custom !== undefined || !('shader' in material);
}

/** For a batch that has entities. When nothing has changed this is a few comparisons. */
export function refreshBatch(renderer: Renderer, batch: Batch): void {
  batch.used = true;
  if (!batch.prepared) renderer.culling.records.fit(renderer.instances.draws.length * CULLING.words);
  if (!batch.roles.framed && !batch.roles.sorted) return;
  if (needsBundle(batch) && (!batch.recorded || slotCount(batch) > batch.capacity)) renderer.gpu.stale = true;
  for (const draw of batch.draws) refreshGeometry(renderer, draw);
  if (batch.shape & SHAPE.glyphs && !batch.label) return;
  refreshSurfaces(renderer, batch);
  if (!refreshShader(renderer, batch) || batch.prepared || !batch.surface) return;
  batch.lightSet = renderer.lights.setFor(batch.look);
  let prepared = true;
  for (const draw of batch.draws) prepared = prepareDraw(renderer, draw) && prepared;
  batch.prepared = prepared;
}
