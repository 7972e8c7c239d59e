export * from './create-app.ts';
export { restore } from './restoring.ts';
export * from '@tickwork/math/public';
export * from '@tickwork/core/public';
export * from '@tickwork/mesh/public';
export * from '@tickwork/scene/public';
export * from '@tickwork/input/public';
export * from '@tickwork/animation/public';
export * from '@tickwork/model/public';
export * from '@tickwork/collision/public';
export * from '@tickwork/formats/public';
export * from '@tickwork/render/public';
export * from '@tickwork/physics/public';
export * from '@tickwork/audio/public';
export * from '@tickwork/inspector/public';
export * from './assets/public.ts';
// These take the place of the functions of the same names above.
export { loadGame, playReplay, recordReplay, saveGame } from './assets/saving.ts';
