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
import { stagesOf, type StageOf } from './overrides.ts';

/** The attachments of a camera's pass. `glow` is the format of a second, for the light that blooms. */
export interface PassFormat {
  samples: number;
  glow: GPUTextureFormat | undefined;
}

export function colorFormats({ glow }: PassFormat): GPUTextureFormat[] {
  return glow ? [COLOR_FORMAT, glow] : [COLOR_FORMAT];
}

/** The mesh shader, with or without a game's own code in it. */
export interface Program {
  readonly id: number;
  readonly stage: StageOf;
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
export type Lighting = Record<'TONE_MAPPING' | 'SHADOWED' | 'ENVIRONMENT' | 'POINT_OR_SPOT', number>;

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

export const standardProgram: (gpu: Gpu) => Program = perGpu((gpu) => {
  const code = meshWgsl() + Object.values(HOOKS).join('');
  // Our own shaders have only line comments.
  return {
    id: 0,
    stage: stagesOf(gpu.device.createShaderModule({ label: 'mesh', code }), code.replace(/\/\/.*/g, '')),
  };
});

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
  pass: PassFormat,
  blending: Variant['blending'],
  depth: Variant['depth'],
): { targets: GPUColorTargetState[]; depthStencil: GPUDepthStencilState; multisample: GPUMultisampleState } {
  return {
    targets: colorFormats(pass).map((format) => ({ format, blend: blendState(blending) })),
    depthStencil: {
      format: DEPTH_FORMAT,
      depthCompare: depth === 'off' ? 'always' : 'greater-equal',
      depthWriteEnabled: depth === 'test-and-write',
    },
    multisample: { count: pass.samples },
  };
}

function constantsOf(variant: Variant): Record<string, number> {
  return {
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
}

/** What the camera and shadow pipelines have in common. They have no vertex buffers, which slow Safari's indirect draws. */
function describe(
  gpu: Gpu,
  program: Program,
  variant: Variant,
  first: GPUBindGroupLayout,
): GPURenderPipelineDescriptor {
  const { batch, surface } = bindingsOf(gpu);
  return {
    layout: gpu.device.createPipelineLayout({
      bindGroupLayouts: [first, batch, surface, ...(program.layout ? [program.layout] : [])],
    }),
    vertex: program.stage('meshVertex', constantsOf(variant)),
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
    const { targets, ...state } = passState(format, variant.blending, variant.depth);
    return {
      ...describe(gpu, program, variant, bindingsOf(gpu).scene),
      ...state,
      fragment: { ...program.stage('meshFragment', { ...constantsOf(variant), ...used }), targets },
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
    // Safari 26 refuses a pipeline with no fragment stage in a depth-only bundle, so a solid caster has an empty one.
    const fragment = program.stage(masked ? 'shadowFragment' : 'tickworkEmptyFragment', constantsOf(variant));
    return {
      ...describe(gpu, program, variant, bindingsOf(gpu).entities),
      fragment: { ...fragment, targets: [] },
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
    const { stage } = standardProgram(gpu);
    const { targets, ...state } = passState(format, 'none', 'test');
    const layout = gpu.device.createPipelineLayout({ bindGroupLayouts: [bindingsOf(gpu).scene] });
    return {
      layout,
      ...state,
      vertex: stage('skyVertex'),
      fragment: { ...stage('skyFragment', constants), targets },
    };
  });
}
