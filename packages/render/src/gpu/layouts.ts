// Every layout and constant that the shaders share with TypeScript.
import { defineStruct } from './struct.ts';

export const MAX_LIGHTS = 1024;
/** A set of lights has a bit for each. */
export const LIGHT_WORDS = MAX_LIGHTS / 32;
/** The view is cut into this many cells across, up and in depth, each with its set of lights. */
export const CLUSTERS = [16, 8, 24] as const;
export const CASCADES = 4;
export const CUSTOM_ATTRIBUTES = 4;

export const COLOR_FORMAT = 'rgba16float';
export const DEPTH_FORMAT = 'depth32float';

/** One pass over the scene: a camera's, or one into a shadow map. */
export const VIEW = defineStruct('View', {
  viewProjection: 'mat4x4f',
  /** From the camera's space to the world. A shadow pass has its camera's, for billboards and levels of detail. */
  camera: 'mat4x4f',
  planes: 'array<vec4f, 6>',
  /** The projection's scales along x and y. */
  focal: 'vec2f',
  size: 'vec2f',
  zenith: 'vec3f',
  perspective: 'u32',
  horizon: 'vec3f',
  layers: 'u32',
  ground: 'vec3f',
  /** The batches to draw: those with any of these `PASS` bits. */
  wanted: 'u32',
  toSun: 'vec3f',
  entities: 'u32',
  /** The cosine and sine of the environment's rotation. */
  environmentTurn: 'vec2f',
  environmentIntensity: 'f32',
  /** 0 for the built-in sky. */
  environmentLevels: 'f32',
  pixelRatio: 'f32',
  exposure: 'f32',
  bloomThreshold: 'f32',
  /** Directional lights come first. */
  directionalLights: 'u32',
  lights: 'u32',
  /** A depth's slice of clusters is its log2 times the first, plus the second. */
  slicing: 'vec2f',
  cascadeMatrices: `array<mat4x4f, ${CASCADES}>`,
  /** Metres across a texel of each cascade. */
  cascadeTexels: 'vec4f',
  cascades: 'u32',
  shadowDistance: 'f32',
  /** Simulated seconds, between ticks too. */
  time: 'f32',
});

/** Entities in a workgroup. */
export const ENTITY_GROUP = 128;

/** `ticked` says that the matrices kept from the last frame are now the previous ones. */
export const MOTION = defineStruct('Motion', { alpha: 'f32', ticked: 'u32', entities: 'u32' });

export const INSTANCE = defineStruct(
  'Instance',
  {
    batch: 'u32',
    /** Its place in the order that its batch is drawn in. */
    slot: 'u32',
    layers: 'u32',
    /** The row of the entity whose tint it takes, or 0. */
    tintedBy: 'u32',
    /** Its place among the entities with its mesh, if that has attributes for instances. */
    ordinal: 'u32',
    /** Where its skinning matrices and morph weights start among the poses, in floats. */
    firstJoint: 'u32',
    firstWeight: 'u32',
    weights: 'u32',
    /** The width of lines and points in CSS pixels, or 0 for the default. */
    stroke: 'f32',
  },
  1,
);

/** Which passes draw a batch, and how it is culled. */
export const PASS = { opaque: 1, caster: 2, lockedCaster: 4, neverCulled: 8, billboard: 16, hasOwnBounds: 32 } as const;

export const CULLING = defineStruct('Culling', {
  /** Where the batch's room starts in the list of visible entities. */
  first: 'u32',
  passes: 'u32',
  /** The batch that takes over beyond `reach` metres, or 0 for none. */
  coarser: 'u32',
  reach: 'f32',
  /** The box round the mesh. Entities that are `hasOwnBounds` have bounds of their own. */
  center: 'vec3f',
  halfExtents: 'vec3f',
});

/** Culling marks the slots that it keeps in blocks of this many. A block is a count, 32 words of bits, and a draw for each word. */
export const MARK_BLOCK = { slots: 1024, words: 65 } as const;

/** The arguments of an indirect draw, indexed or not, have the number of instances second. */
export const DRAW_WORDS = 5;

export const ATTRIBUTES = ['position', 'normal', 'tangent', 'bitangent', 'color', 'fogDepth'] as const;

export const SHAPE = {
  skinned: 1,
  flat: 2,
  mirrored: 4,
  keepsNormalLength: 8,
  billboard: 16,
  pinned: 32,
  sprite: 64,
  glyphs: 128,
  /** The bits above that only a `special` pipeline looks at. */
  special: 0xf8,
} as const;

/** An attribute is where it starts, its components (0 if it is absent), its instance span, and its elements. */
export const BATCH = defineStruct('Batch', {
  position: 'vec4u',
  normal: 'vec4u',
  tangent: 'vec4u',
  bitangent: 'vec4u',
  color: 'vec4u',
  fogDepth: 'vec4u',
  uvs: 'array<vec4u, 4>',
  custom: `array<vec4u, ${CUSTOM_ATTRIBUTES}>`,
  /** Scales, then moves, x and y. */
  stretch: 'vec4f',
  /** Where the morph targets' positions, normals and tangents start, or 0; then how many targets there are. */
  morphs: 'vec4u',
  /** Where the joints and weights start, and how many sets of four there are. */
  influences: 'vec2u',
  /** The point of the viewport that a pinned batch is measured from. */
  anchor: 'vec2f',
  /** Where the vertex numbers of lines or points start. */
  corners: 'u32',
  shape: 'u32',
  lightSet: 'u32',
  /** Where the draw's room starts in the list of visible entities. */
  firstVisible: 'u32',
});

/** Bindings with an offset start at multiples of 256 bytes. */
export const BATCH_STRIDE_WORDS = 128;

export const MATERIAL = defineStruct('MaterialData', {
  color: 'vec4f',
  emissive: 'vec3f',
  metallic: 'f32',
  fogColor: 'vec3f',
  roughness: 'f32',
  /** Where fog starts, the inverse of its thickness, and 1 if it goes by the `fogDepth` attribute. */
  fog: 'vec3f',
  alphaCutoff: 'f32',
  normalScale: 'f32',
  occlusionStrength: 'f32',
  /** A bit for each texture slot that is filled. */
  maps: 'u32',
  /** Two rows for each slot. The first ends with which of the batch's UV sets to use. */
  uvRows: 'array<vec4f, 10>',
});

export const LIGHT = defineStruct('Light', {
  position: 'vec3f',
  range: 'f32',
  color: 'vec3f',
  /** 0 for no shadow. It fades to that as the light nears losing its maps to another. */
  shadowStrength: 'f32',
  direction: 'vec3f',
  /** The first layer of its shadow maps. */
  shadowLayer: 'u32',
  /** The cosine from its axis, times the first, plus the second, is how far inside its cone a point is. */
  cone: 'vec2f',
  /** Metres across a shadow texel, a metre away. */
  shadowTexel: 'f32',
  shadowFaces: 'u32',
});

function constants(prefix: string, values: Record<string, number>): string {
  const upper = (name: string): string => name.replace(/[A-Z]/g, '_$&').toUpperCase();
  return Object.entries(values)
    .map(([name, value]) => `const ${prefix}${upper(name)} = ${value}u;\n`)
    .join('');
}

/** All of the above, for a shader. */
export function sharedWgsl(): string {
  return [
    ...[VIEW, MOTION, INSTANCE, CULLING, BATCH, MATERIAL, LIGHT].map(({ wgsl }) => wgsl),
    'struct Placement { rows: mat3x4f, sphere: vec4f }\n',
    `const CLUSTERS = vec3u(${CLUSTERS.join()});\n`,
    constants('', { lightWords: LIGHT_WORDS, drawWords: DRAW_WORDS, entityGroup: ENTITY_GROUP }),
    constants('PASS_', PASS),
    constants('SHAPE_', SHAPE),
  ].join('');
}
