export { Bounds } from './bounds/bounds.ts';
export { Camera } from './cameras/camera.ts';
export {
  getLights,
  getTextures,
  setLights,
  setTextures,
  type InheritedSetOptions,
  type Textures,
} from './inheritance/combine.ts';
export { getDrawnMatrix, getDrawnPosition, teleport } from './transforms/drawn.ts';
export * from './appearance/fog.ts';
export { formatTree } from './hierarchy/format-tree.ts';
export * from './hierarchy/hierarchy.ts';
export { Light, LightKind } from './appearance/light.ts';
export {
  getPosition,
  getRotation,
  getScale,
  setPosition,
  setRotation,
  setScale,
} from './transforms/local-transform.ts';
export type { Lock } from './locks/lock-sets.ts';
export * from './locks/lock.ts';
export { createMaterial, type Color, type Material, type TextureSlot } from './appearance/material.ts';
export {
  countGeometry,
  getMaterial,
  getMesh,
  MeshRef,
  setMaterial,
  setMesh,
  spawnMesh,
} from './appearance/mesh-ref.ts';
export { findByName, findByPath, getName, setName } from './hierarchy/name.ts';
export * from './transforms/orient.ts';
export { updateSubtree } from './plugin.ts';
export {
  getLocalSceneState,
  getSceneState,
  setDefaultSceneState,
  setSceneState,
  type LocalSceneState,
  type SceneState,
} from './inheritance/scene-state.ts';
export * from './appearance/texture.ts';
export { Transform } from './transforms/transform.ts';
export * from './hierarchy/user-data.ts';
export * from './bounds/world-bounds.ts';
export {
  directionToLocal,
  directionToWorld,
  getWorldMatrix,
  getWorldPosition,
  getWorldRotation,
  getWorldScale,
  pointToLocal,
  pointToWorld,
  setWorldPosition,
  setWorldRotation,
} from './transforms/world-transform.ts';
export { FollowCamera, followCamera, followCameraPlugin, type FollowOptions } from './cameras/follow.ts';
export { getFrustumResult } from './cameras/frustum.ts';
export { CameraLayers, setCameraLayers } from './cameras/layers.ts';
export { cameraAt, pointerRay, setScreenSize, worldToScreen, type ScreenPoint } from './cameras/screen.ts';
export { spawnCamera, splitScreen, type CameraOptions, type SplitOptions } from './cameras/spawn.ts';
export * from './appearance/register-assets.ts';
