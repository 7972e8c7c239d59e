export * from './public.ts';
export { createCoreApp } from './app/app.ts';
export * from './assets/index.ts';
export * from './change/index.ts';
export * from './memory/bitset.ts';
export { cloneEntities } from './ecs/clone.ts';
export { anyMembers, createFlag, membersOf, membershipVersion } from './ecs/columns.ts';
export { engineOf, type Engine } from './engine.ts';
export { cascadeDespawns, checkAlive, checkComponent, spawnReserved } from './ecs/entity.ts';
export { entityLink, ownedEntities } from './ecs/field.ts';
export { fingerprint } from './data/fingerprint.ts';
export { allocate, createScratch, release, reserve, type Heap } from './memory/heap.ts';
export { nearestName } from './messages/nearest-name.ts';
export {
  checkOptionNames,
  describeUnknownOption,
  suggestName,
  warnOnce,
  warnOptionNames,
} from './messages/option-names.ts';
export { decodeData, encodeData } from './data/plain-data.ts';
export { createStruct, structBytes, writeStruct, type StructLayout, type StructValues } from './memory/struct.ts';
export { addHooks, isInFrameStage, perWorld, runFrameStage } from './world.ts';
export { isTicking } from './app/after-tick.ts';
export * from './inspect.ts';
export { applyInput, captureInput, rerun, type InputColumn, type InputFrame } from './history/input-frame.ts';
export { storeNamed } from './ecs/columns.ts';
export { onceInTick } from './local/effects.ts';
export { forBothKinds, sameKindAs, seesLocal, withLocal } from './local/local.ts';
export { addParker } from './local/parkers.ts';
export { playReplay } from './history/play-replay.ts';
export { restore } from './history/restore.ts';
export { loadGame } from './history/saved-game.ts';
export { forFirstEntities } from './ecs/component.ts';
export { prepareHistory } from './history/prepare.ts';
