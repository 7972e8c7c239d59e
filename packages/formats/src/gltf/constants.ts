// glTF's names and numbers for things, as both the reader and the writer need them.
import type { Interpolation, TrackProperty } from '@tickwork/animation';
import type { Topology, VertexFormat } from '@tickwork/mesh';
import type { MagFilter, Material, MinFilter, Wrap } from '@tickwork/scene';

type Table<Value> = Readonly<Record<string, Value>>;

export const GLB_HEADER_BYTES = 12;
export const CHUNK_HEADER_BYTES = 8;
export const JSON_CHUNK = 0x4e4f534a;
export const BINARY_CHUNK = 0x004e4942;

export const COMPONENT_TYPES: Table<VertexFormat> = {
  5120: 'int8',
  5121: 'uint8',
  5122: 'int16',
  5123: 'uint16',
  5125: 'uint32',
  5126: 'float32',
};

export const ELEMENT_TYPES: Table<number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export const MODES: Table<Topology> = {
  0: 'points',
  1: 'lines',
  2: 'line-loop',
  3: 'line-strip',
  4: 'triangles',
  5: 'triangle-strip',
  6: 'triangle-fan',
};

/** Those that are not numbered sets. */
export const SEMANTICS: Table<string> = {
  POSITION: 'position',
  NORMAL: 'normal',
  TANGENT: 'tangent',
  COLOR_0: 'color',
  _BITANGENT: 'bitangent',
  _FOG_DEPTH: 'fogDepth',
};

export const SET_SEMANTICS: Table<string> = { TEXCOORD: 'uv', JOINTS: 'joints', WEIGHTS: 'weights', COLOR: 'color' };

export const MORPH_SEMANTICS = { POSITION: 'positions', NORMAL: 'normals', TANGENT: 'tangents' } as const;

export const MAG_FILTERS: Table<MagFilter> = { 9728: 'nearest', 9729: 'bilinear' };

export const MIN_FILTERS: Table<MinFilter> = {
  9728: 'nearest',
  9729: 'bilinear',
  9984: 'nearest-mipmap',
  9985: 'bilinear-mipmap',
  9986: 'nearest-mipmap-blend',
  9987: 'trilinear',
};

export const WRAPS: Table<Wrap> = { 10497: 'repeat', 33071: 'clamp', 33648: 'mirror' };

export const ALPHA_MODES: Table<Material['alphaMode']> = { OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' };

export const PATHS: Table<TrackProperty> = {
  translation: 'position',
  rotation: 'rotation',
  scale: 'scale',
  weights: 'weights',
};

export const INTERPOLATIONS: Table<Interpolation> = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' };
