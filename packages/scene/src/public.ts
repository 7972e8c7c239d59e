export { Bounds } from './bounds.ts';
export { Camera } from './camera.ts';
export { getLights, getTextures, setLights, setTextures, type InheritedSetOptions, type Textures } from './combine.ts';
export { getDrawnMatrix, getDrawnPosition, teleport } from './drawn.ts';
export * from './fog.ts';
export { formatTree } from './format-tree.ts';
export * from './hierarchy.ts';
export { Light, LightKind } from './light.ts';
export { getPosition, getRotation, getScale, setPosition, setRotation, setScale } from './local-transform.ts';
export type { Lock } from './lock-sets.ts';
export * from './lock.ts';
export { createMaterial, type Color, type Material, type TextureSlot } from './material.ts';
export { countGeometry, getMaterial, getMesh, MeshRef, setMaterial, setMesh, spawnMesh } from './mesh-ref.ts';
export { findByName, findByPath, getName, setName } from './name.ts';
export * from './orient.ts';
export { updateSubtree } from './plugin.ts';
export {
  getLocalSceneState,
  getSceneState,
  setDefaultSceneState,
  setSceneState,
  type LocalSceneState,
  type SceneState,
} from './scene-state.ts';
export * from './texture.ts';
export { Transform } from './transform.ts';
export * from './user-data.ts';
export * from './world-bounds.ts';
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
} from './world-transform.ts';
export { FollowCamera, followCamera, followCameraPlugin, type FollowOptions } from './camera-follow.ts';
export { getFrustumResult } from './camera-frustum.ts';
export { CameraLayers, setCameraLayers } from './camera-layers.ts';
export { cameraAt, pointerRay, setScreenSize, worldToScreen, type ScreenPoint } from './camera-screen.ts';
export { spawnCamera, splitScreen, type CameraOptions, type SplitOptions } from './camera-spawn.ts';
export * from './register-assets.ts';
