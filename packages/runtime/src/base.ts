// What 'tickwork' means to physics, audio and the inspector: all of it but themselves. See `findModule` in tools/build.
export * from './create-app.ts';
// 'tickwork' wraps these so as to show a world the components of physics first. Here they only ever restore the plugin's own world.
export { loadGame, playReplay, restore } from '@tickwork/core';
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
