import { assetRef, defineComponent, defineTag, u32, u8, unbounded } from '@tickwork/core';

/** A setting's column holds 0 to inherit, or 1 plus the place of its value here. The orders are part of the stored formats. */
export const CHOICES = {
  culling: ['frustum', 'hidden', 'always'],
  queue: ['opaque', 'transparent', 'overlay', 'skipped'],
  blending: ['none', 'alpha', 'additive', 'multiply'],
  depth: ['test-and-write', 'test', 'off'],
  faceCulling: ['back', 'front', 'none'],
  wireframe: [false, true],
  lightCombine: ['nearest-first', 'root-first', 'recently-enabled', 'replace', 'off'],
  textureCombine: ['nearest-first', 'root-first', 'recently-enabled', 'replace', 'off'],
  normals: ['renormalized', 'as-given', 'off'],
  castShadows: [true, false],
  pickable: [true, false],
  collidable: [true, false],
} as const;

/** Added to a z-order, so that none is stored as 0. */
export const Z_ORDER_BIAS = 0x80000000;

/** In the `fog` column: no fog, whatever the ancestors have. */
export const NO_FOG = 0xffffffff;

const FIELDS = {
  culling: u8(),
  queue: u8(),
  zOrder: u32(),
  material: assetRef(),
  blending: u8(),
  depth: u8(),
  faceCulling: u8(),
  wireframe: u8(),
  fog: unbounded(assetRef()),
  lightCombine: u8(),
  textureCombine: u8(),
  normals: u8(),
  castShadows: u8(),
  pickable: u8(),
  collidable: u8(),
};

export type Setting = keyof typeof FIELDS;
export const SETTINGS = /* @__PURE__ */ Object.keys(FIELDS) as Setting[];

/** What was set on the entity itself. An entity that sets nothing does not have it. */
export const LocalState = defineComponent('tickwork.LocalState', FIELDS);

/** The nearest setting on the way to the root. An entity with no settings above it does not have it, and costs nothing. */
export const InheritedState = defineComponent('tickwork.InheritedState', FIELDS);

/** Marks the engine's entity whose `LocalState` is the world's defaults. */
export const DefaultState = defineTag('tickwork.DefaultState');
