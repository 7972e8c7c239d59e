export * from './public.ts';
export { createCoreApp } from './app.ts';
export {
  assetById,
  assetId,
  assetsOfKind,
  assetVersion,
  offerAsset,
  onAssetReleased,
  type AssetKind,
} from './asset.ts';
export * from './bitset.ts';
export { cloneEntities } from './clone.ts';
export { anyMembers, createFlag, membersOf, membershipVersion } from './columns.ts';
export { engineOf, type Engine } from './engine.ts';
export { cascadeDespawns, checkAlive, checkComponent, spawnReserved } from './entity.ts';
export { assetRef, ownedEntities } from './field.ts';
export { fingerprint } from './fingerprint.ts';
export { allocate, createScratch, release, reserve, type Heap } from './heap.ts';
export { nearestName } from './nearest-name.ts';
export { checkOptionNames, describeUnknownOption, suggestName, warnOnce, warnOptionNames } from './option-names.ts';
export { decodeData, encodeData } from './plain-data.ts';
export { createStruct, structBytes, writeStruct, type StructLayout, type StructValues } from './struct.ts';
export { addHooks, isInFrameStage, perWorld, runFrameStage } from './world.ts';
export { isTicking } from './after-tick.ts';
export * from './inspect.ts';
export { applyInput, captureInput, rerun, type InputColumn, type InputFrame } from './history/input-frame.ts';
export { storeNamed } from './columns.ts';
export { defineLink, linked, type Link } from './link.ts';
