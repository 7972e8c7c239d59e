// The bind groups of the scene's shaders, in the order that shaders/bindings.wgsl declares them.
import { bindGroupLayout, perGpu, type Gpu, type LayoutEntry } from './gpu.ts';

export interface Bindings {
  /** Group 0: the view and the entities, which is all that a shadow pass has. */
  entities: GPUBindGroupLayout;
  /** Group 0 of a camera's pass: those, then lights, shadow maps and the environment. */
  scene: GPUBindGroupLayout;
  /** Group 1: a page of meshes, the batch at an offset, and the list of entities to draw. */
  batch: GPUBindGroupLayout;
  /** Group 2: the material, then a texture and a sampler for each slot. */
  surface: GPUBindGroupLayout;
}

export const bindingsOf: (gpu: Gpu) => Bindings = perGpu((gpu) => {
  const { VERTEX, FRAGMENT } = GPUShaderStage;
  const uniform: LayoutEntry = { visibility: VERTEX | FRAGMENT, buffer: {} };
  const storage = (visibility: number): LayoutEntry => ({ visibility, buffer: { type: 'read-only-storage' } });
  const texture = (layout: GPUTextureBindingLayout): LayoutEntry => ({ visibility: FRAGMENT, texture: layout });
  const sampler = (type: GPUSamplerBindingType): LayoutEntry => ({ visibility: FRAGMENT, sampler: { type } });
  const times = (count: number, ...entries: LayoutEntry[]): LayoutEntry[] =>
    Array<LayoutEntry[]>(count).fill(entries).flat();
  const entities = [uniform, ...times(5, storage(VERTEX))];
  return {
    entities: bindGroupLayout(gpu, entities),
    scene: bindGroupLayout(gpu, [
      ...entities,
      ...times(4, storage(FRAGMENT)),
      ...times(2, texture({ sampleType: 'depth', viewDimension: '2d-array' })),
      sampler('comparison'),
      ...times(2, texture({ viewDimension: 'cube' })),
      sampler('filtering'),
    ]),
    batch: bindGroupLayout(gpu, [storage(VERTEX), { ...uniform, buffer: { hasDynamicOffset: true } }, storage(VERTEX)]),
    surface: bindGroupLayout(gpu, [uniform, ...times(5, texture({}), sampler('filtering'))]),
  };
});
