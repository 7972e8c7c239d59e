export * from './material.ts';
export * from './texture.ts';
