// Compiles a game's WGSL into the mesh shader, and keeps group 3 filled with its uniforms, textures and entity data.
import { columns, forEachBit, hasBit, membersOf, sourcesOf, type Component } from '@tickwork/core';
import type { Material } from '@tickwork/scene';
import type { Renderer } from '../frame/renderer.ts';
import { bindGroup, bindGroupLayout, perGpu, track, type Gpu, type LayoutEntry } from '../gpu/gpu.ts';
import {
  createGrowingBuffer,
  createSyncedBuffer,
  destroy,
  type GrowingBuffer,
  type SyncedBuffer,
} from '../gpu/memory.ts';
import { HOOKS, meshWgsl, type Program } from '../gpu/mesh-pipeline.ts';
import { stagesOf } from '../gpu/overrides.ts';
import { createBlock, defineStruct, type Block, type Struct } from '../gpu/struct.ts';
import { createSlot, refreshSlot, slotResources, type TextureSlot } from '../gpu/texture-slot.ts';
import type { CustomShading } from '../scene/batch.ts';
import { uploadChanged } from '../scene/upload-changed.ts';
import type { Shader, ShaderMaterial } from '../shader-material.ts';
import { stripComments } from './strip-comments.ts';

interface Compiled {
  /** Absent until the code is known to compile. */
  program?: Program;
}

interface Held {
  wgsl: string;
  compiled: Compiled;
  readonly struct: Struct<string>;
  readonly block: Block;
  readonly uniforms: SyncedBuffer;
  readonly slots: TextureSlot[];
  entityBuffer?: GPUBuffer;
  shading?: CustomShading;
  checkedAt: number;
}

interface EntityData {
  readonly target: GrowingBuffer;
  update(): void;
}

const storeOf = perGpu(() => ({
  /** By the whole of their code, so that materials which differ only in values share pipelines. */
  programs: new Map<string, Compiled>(),
  materials: new Map<Material, Held>(),
  components: new Map<Component, EntityData>(),
}));

/** WGSL has no empty structs. */
function structOf(name: string, widths: [string, number][]): Struct<string> {
  const fields = widths.map(([field, width]) => [field, width > 1 ? `vec${width}f` : 'f32']);
  const struct = defineStruct(name, fields.length > 0 ? Object.fromEntries(fields) : { unused: 'f32' });
  // An array of these must have the stride that is written here, however small the fields are.
  return { ...struct, wgsl: struct.wgsl.replace('{', '{ @align(16)') };
}

function entityStruct(component: Component | null): Struct<string> {
  return structOf(
    'EntityData',
    Object.entries(component?.fields ?? {}).map(([name, { defaults }]) => [name, defaults.length]),
  );
}

/** Gathers a component's columns into one struct for each entity. An entity without it has the defaults. */
function createEntityData({ world, gpu, watcher }: Renderer, component: Component): EntityData {
  const struct = entityStruct(component);
  const values = columns(world, component) as unknown as Record<string, Float32Array>;
  const members = membersOf(world, component);
  const fields = Object.entries(component.fields).map(([name, { defaults }]) => ({
    at: struct.at[name],
    column: values[name],
    defaults,
  }));
  const changed = watcher.bitset();
  const findChanged = watcher.watch(sourcesOf(world, component, ...Object.keys(values)), changed);
  const gathered = new Float32Array(changed.length * 32 * struct.words);
  const target = createGrowingBuffer(gpu, component.name, GPUBufferUsage.STORAGE);
  let knownWords = 0;
  return {
    target,
    update() {
      changed.fill(-1, knownWords, watcher.words);
      knownWords = watcher.words;
      findChanged();
      forEachBit(changed, watcher.words, (entity) => {
        const has = hasBit(members, entity);
        for (const { at, column, defaults } of fields) {
          for (let part = 0; part < defaults.length; part++)
            gathered[entity * struct.words + at + part] = has
              ? column[entity * defaults.length + part]
              : defaults[part];
        }
      });
      uploadChanged(gpu, target, gathered, struct.words, changed);
    },
  };
}

function declarations({ wgsl, textures, perEntity }: Shader, uniforms: Struct<string>): string {
  const code = wgsl.replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  return [
    uniforms.wgsl,
    entityStruct(perEntity).wgsl,
    '@group(3) @binding(0) var<uniform> uniforms: Uniforms;',
    '@group(3) @binding(1) var<storage> entityTable: array<EntityData>;',
    'fn entityData(entity: u32) -> EntityData { return entityTable[entity]; }',
    ...Object.keys(textures).flatMap((name, index) => [
      `@group(3) @binding(${2 + index * 2}) var ${name}: texture_2d<f32>;`,
      `@group(3) @binding(${3 + index * 2}) var ${name}Sampler: sampler;`,
    ]),
    ...Object.entries(HOOKS).flatMap(([name, standard]) =>
      new RegExp(`\\bfn\\s+${name}\\b`).test(code) ? [] : [standard],
    ),
  ].join('\n');
}

/** Firefox's message has a heading and quotes the code, which the fault does for itself. */
function causeOf({ message }: GPUCompilationMessage): string {
  const lines = message.replace(/^\s*Shader .*?error: /, '').split('\n');
  return lines
    .map((line) => line.trim())
    .filter((line) => line && !/^\d*\s*[│┌·]/.test(line))
    .join(' ');
}

/** The game's code comes first, so the compiler's line numbers are the game's own. */
function describeFault(
  { name, shader }: ShaderMaterial,
  messages: readonly GPUCompilationMessage[],
): Error | undefined {
  const error = messages.find(({ type }) => type === 'error');
  if (!error) return undefined;
  const lines = shader.wgsl.split('\n');
  const own = [error, ...messages].find(({ lineNum }) => lineNum >= 1 && lineNum <= lines.length);
  const label = name || 'shader material';
  if (own) return new Error(`${label}:${own.lineNum}:${own.linePos}: ${causeOf(error)}\n${lines[own.lineNum - 1]}`);
  return new Error(
    `${label}: ${causeOf(error)}. Check the signatures of vertex, surface and finish, and that no bracket is left open.`,
  );
}

function compile(gpu: Gpu, material: ShaderMaterial, uniforms: Struct<string>): Compiled {
  const { programs } = storeOf(gpu);
  const code = `${material.shader.wgsl}\n${declarations(material.shader, uniforms)}\n${meshWgsl()}`;
  const known = programs.get(code);
  if (known) return known;
  const compiled: Compiled = {};
  const id = programs.set(code, compiled).size;
  // The scope keeps the browser from printing the whole module; the fault is reported below.
  gpu.device.pushErrorScope('validation');
  const module = gpu.device.createShaderModule({ label: material.name, code });
  const checked = Promise.all([module.getCompilationInfo(), gpu.device.popErrorScope()]).then(([{ messages }]) => {
    const fault = describeFault(material, messages);
    if (fault) throw fault;
    const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const pairs = Object.keys(material.shader.textures).flatMap((): LayoutEntry[] => [
      { visibility, texture: {} },
      { visibility, sampler: {} },
    ]);
    const layout = bindGroupLayout(gpu, [
      { visibility, buffer: {} },
      { visibility, buffer: { type: 'read-only-storage' } },
      ...pairs,
    ]);
    compiled.program = { id, stage: stagesOf(module, stripComments(code)), layout };
  });
  track(gpu, checked);
  return compiled;
}

function hold(gpu: Gpu, material: ShaderMaterial): Held {
  const { wgsl, uniforms } = material.shader;
  const struct = structOf(
    'Uniforms',
    Object.entries(uniforms).map(([name, value]) => [name, typeof value === 'number' ? 1 : value.length]),
  );
  const buffer = createSyncedBuffer(gpu, material.name, GPUBufferUsage.UNIFORM | GPUBufferUsage.STORAGE);
  const held = {
    wgsl,
    compiled: compile(gpu, material, struct),
    struct,
    block: createBlock(struct.words),
    uniforms: buffer,
    slots: [],
    checkedAt: -1,
  };
  storeOf(gpu).materials.set(material, held);
  return held;
}

function refresh(renderer: Renderer, material: ShaderMaterial, held: Held): void {
  const { gpu, display } = renderer;
  const { wgsl, uniforms, textures, perEntity, attributes } = material.shader;
  const { struct, block, slots } = held;
  if (wgsl !== held.wgsl) Object.assign(held, { wgsl, compiled: compile(gpu, material, struct) });
  for (const name in struct.at) block.f32.set([uniforms[name] ?? 0].flat(), struct.at[name]);
  held.uniforms.put(0, block.u32);

  const { components } = storeOf(gpu);
  if (perEntity && !components.has(perEntity)) components.set(perEntity, createEntityData(renderer, perEntity));
  const data = perEntity && components.get(perEntity);
  data?.update();
  const entityBuffer = (data?.target ?? held.uniforms).buffer;

  // While new code is compiling, or if it is wrong, the old goes on being drawn.
  const program = held.compiled.program ?? held.shading?.program;
  let changed = entityBuffer !== held.entityBuffer || program !== held.shading?.program;
  Object.values(textures).forEach((texture, index) => {
    if (slots[index]?.texture !== texture) slots[index] = createSlot(texture, true);
    changed = refreshSlot(gpu, display, slots[index]) || changed;
  });
  if (!changed || !program || (!held.shading && slots.some(({ view }) => !view))) return;
  const group = bindGroup(gpu, program.layout!, [
    held.uniforms.buffer,
    entityBuffer,
    ...slots.flatMap((slot) => slotResources(gpu, slot)),
  ]);
  held.entityBuffer = entityBuffer;
  held.shading = { program, group, attributes, slots };
}

function keepMaterials(gpu: Gpu, used: Set<Material>): void {
  const { materials } = storeOf(gpu);
  for (const [material, { uniforms }] of materials) {
    if (used.has(material)) continue;
    destroy(gpu, uniforms.buffer);
    materials.delete(material);
  }
}

/** A new object whenever anything in it changes; `undefined` until the material can be drawn. */
export function shadingFor(renderer: Renderer, material: Material): CustomShading | undefined {
  renderer.sweepers.add(keepMaterials);
  const held = storeOf(renderer.gpu).materials.get(material) ?? hold(renderer.gpu, material as ShaderMaterial);
  if (held.checkedAt !== renderer.frame) refresh(renderer, material as ShaderMaterial, held);
  held.checkedAt = renderer.frame;
  return held.shading;
}
