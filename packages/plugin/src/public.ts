export {
  assetById,
  assetId,
  assetKey,
  checkAlive,
  checkComponent,
  checkOptionNames,
  fingerprint,
  isTicking,
  listAssetIds,
  listComponents,
  onAssetReleased,
  onceInTick,
  perWorld,
  registerAsset,
  timeSystems,
  warnOnce,
  warnOptionNames,
  type AssetKind,
} from '@tickwork/core';
export { addRenderPass, getGpuDevice, setDrawHook, type RenderFrame } from '@tickwork/render';
export { checkVector, CHOICES as SCENE_STATE_CHOICES, MESH as MeshAsset } from '@tickwork/scene';
export * from './assets.ts';
export * from './hooks.ts';
export * from './inspector-panels.ts';
export * from './scene.ts';
export * from './tick-input.ts';
export * from './track-changes.ts';
