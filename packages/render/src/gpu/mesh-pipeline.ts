import type { SceneState } from '@tickwork/scene';
import bindingsWgsl from '../shaders/bindings.wgsl?raw';
import lightingWgsl from '../shaders/lighting.wgsl?raw';
import outputWgsl from '../shaders/output.wgsl?raw';
import shadowsWgsl from '../shaders/shadows.wgsl?raw';
import skyWgsl from '../shaders/sky.wgsl?raw';
import strokesWgsl from '../shaders/strokes.wgsl?raw';
import surfaceWgsl from '../shaders/surface.wgsl?raw';
import verticesWgsl from '../shaders/vertices.wgsl?raw';
import { bindingsOf } from './bindings.ts';
import type { Primitive } from './geometry.ts';
import { perGpu, pipelineFor, type Gpu } from './gpu.ts';
import { COLOR_FORMAT, DEPTH_FORMAT, sharedWgsl } from './layouts.ts';

/** The attachments of a camera's pass. With `glow` there is a second, for the light that blooms. */
export interface PassFormat {
  samples: number;
  glow: boolean;
}

/** The mesh shader, with or without a game's own code in it. */
export interface Program {
  readonly id: number;
  readonly module: GPUShaderModule;
  /** Group 3. */
  readonly layout?: GPUBindGroupLayout;
}

/** All that tells one of a program's pipelines from another. */
export interface Variant extends Pick<SceneState, 'blending' | 'depth' | 'faceCulling'> {
  primitive: Primitive;
  mirrored: boolean;
  deformed: boolean;
  /** It has vertex colours. */
  colored: boolean;
  textured: boolean;
  /** It has maps other than for colour. */
  mapped: boolean;
  masked: boolean;
  /** It needs any of the shader's seldom used parts. */
  special: boolean;
  lit: boolean;
}

/** The overrides that all lit pipelines share. What a scene does not use is compiled out. */
export type Lighting = Record<'TONE_MAPPING' | 'SHADOWED' | 'ENVIRONMENT' | 'LAMPS', number>;

/** The functions that a game may write for itself, and what they are otherwise. */
export const HOOKS = {
  vertex: 'fn vertex(given: Vertex) -> Vertex { return given; }',
  surface: 'fn surface(given: Surface) -> Surface { return given; }',
  finish: 'fn finish(color: vec4f, given: Surface) -> vec4f { return color; }',
};

export function meshWgsl(): string {
  return [
    sharedWgsl(),
    bindingsWgsl,
    strokesWgsl,
    verticesWgsl,
    surfaceWgsl,
    lightingWgsl,
    shadowsWgsl,
    skyWgsl,
    outputWgsl,
  ].join('');
}

export const standardProgram: (gpu: Gpu) => Program = perGpu((gpu) => ({
  id: 0,
  module: gpu.device.createShaderModule({ label: 'mesh', code: meshWgsl() + Object.values(HOOKS).join('') }),
}));

const PRIMITIVES: Primitive[] = ['triangles', 'lines', 'points'];
const BLENDINGS: Variant['blending'][] = ['none', 'alpha', 'additive', 'multiply'];

/** Colours leave the shader multiplied by their alpha. */
export function blendState(blending: Variant['blending']): GPUBlendState | undefined {
  const sum = (srcFactor: GPUBlendFactor, dstFactor: GPUBlendFactor): GPUBlendComponent => ({
    operation: 'add',
    srcFactor,
    dstFactor,
  });
  if (blending === 'none') return undefined;
  if (blending === 'multiply') return { color: sum('dst', 'zero'), alpha: sum('zero', 'one') };
  const over = sum('one', 'one-minus-src-alpha');
  return { color: blending === 'alpha' ? over : sum('one', 'one'), alpha: over };
}

/** The part of a pipeline that must agree with a camera's pass. Depth is reversed. */
export function passState(
  { samples, glow }: PassFormat,
  blending: Variant['blending'],
  depth: Variant['depth'],
): { targets: GPUColorTargetState[]; depthStencil: GPUDepthStencilState; multisample: GPUMultisampleState } {
  return {
    targets: Array<GPUColorTargetState>(glow ? 2 : 1).fill({ format: COLOR_FORMAT, blend: blendState(blending) }),
    depthStencil: {
      format: DEPTH_FORMAT,
      depthCompare: depth === 'off' ? 'always' : 'greater-equal',
      depthWriteEnabled: depth === 'test-and-write',
    },
    multisample: { count: samples },
  };
}

/** What the camera and shadow pipelines have in common. The entity to draw comes as a vertex buffer. */
function describe(
  gpu: Gpu,
  program: Program,
  variant: Variant,
  first: GPUBindGroupLayout,
): GPURenderPipelineDescriptor {
  const { batch, surface } = bindingsOf(gpu);
  const constants = {
    PRIMITIVE: PRIMITIVES.indexOf(variant.primitive),
    BLENDING: BLENDINGS.indexOf(variant.blending),
    DEFORMED: Number(variant.deformed),
    TEXTURED: Number(variant.textured),
    COLORED: Number(variant.colored),
    MAPPED: Number(variant.mapped),
    SPECIAL: Number(variant.special),
    MASKED: Number(variant.masked),
    LIT: Number(variant.lit),
  };
  const entity: GPUVertexBufferLayout = {
    arrayStride: 4,
    stepMode: 'instance',
    attributes: [{ shaderLocation: 0, offset: 0, format: 'uint32' }],
  };
  return {
    layout: gpu.device.createPipelineLayout({
      bindGroupLayouts: [first, batch, surface, ...(program.layout ? [program.layout] : [])],
    }),
    vertex: { module: program.module, entryPoint: 'meshVertex', constants, buffers: [entity] },
    primitive: {
      cullMode: variant.primitive === 'triangles' ? variant.faceCulling : 'none',
      frontFace: variant.mirrored ? 'cw' : 'ccw',
    },
  };
}

export function colorPipeline(
  gpu: Gpu,
  program: Program,
  variant: Variant,
  format: PassFormat,
  lighting: Lighting,
): GPURenderPipeline | undefined {
  const used = variant.lit ? lighting : {};
  return pipelineFor(gpu, `mesh ${program.id} ${[variant, format, used].map(Object.values).join()}`, () => {
    const shared = describe(gpu, program, variant, bindingsOf(gpu).scene);
    const { targets, ...state } = passState(format, variant.blending, variant.depth);
    const constants = { ...shared.vertex.constants, ...used };
    return {
      ...shared,
      ...state,
      fragment: { module: program.module, entryPoint: 'meshFragment', constants, targets },
    };
  });
}

/** Texels of slope by which a caster is pushed from the light: as far as the filter reaches. */
const SLOPE_BIAS = 2.5;

/** What blends casts a shadow where it is more than half opaque. */
export function shadowPipeline(gpu: Gpu, program: Program, seen: Variant): GPURenderPipeline | undefined {
  const masked = seen.masked || seen.blending !== 'none' || program.id !== 0;
  const variant: Variant = {
    ...seen,
    masked,
    colored: masked && seen.colored,
    textured: masked && seen.textured,
    mapped: false,
    lit: false,
    depth: 'test-and-write',
  };
  return pipelineFor(gpu, `shadow ${program.id} ${Object.values(variant).join()}`, () => {
    const shared = describe(gpu, program, variant, bindingsOf(gpu).entities);
    const cutOut = {
      module: program.module,
      entryPoint: 'shadowFragment',
      constants: shared.vertex.constants,
      targets: [],
    };
    return {
      ...shared,
      fragment: masked ? cutOut : undefined,
      depthStencil: {
        format: DEPTH_FORMAT,
        depthCompare: 'greater',
        depthWriteEnabled: true,
        depthBiasSlopeScale: -SLOPE_BIAS,
      },
    };
  });
}

export function skyPipeline(
  gpu: Gpu,
  format: PassFormat,
  { TONE_MAPPING, ENVIRONMENT }: Lighting,
): GPURenderPipeline | undefined {
  const constants = { ENVIRONMENT, TONE_MAPPING: ENVIRONMENT && TONE_MAPPING };
  return pipelineFor(gpu, `sky ${[format, constants].map(Object.values).join()}`, () => {
    const { module } = standardProgram(gpu);
    const { targets, ...state } = passState(format, 'none', 'test');
    const layout = gpu.device.createPipelineLayout({ bindGroupLayouts: [bindingsOf(gpu).scene] });
    return {
      layout,
      ...state,
      vertex: { module, entryPoint: 'skyVertex' },
      fragment: { module, entryPoint: 'skyFragment', constants, targets },
    };
  });
}
