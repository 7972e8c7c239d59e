export { writeQuat as set } from '../write.ts';
export * from './algebra.ts';
export { column, fromAxes, fromMat, toAxes, toMat3, toMat4 } from './axes.ts';
export { fromAxisAngle, rotateX, rotateY, rotateZ, toAxisAngle, turnAxis } from './axis-angle.ts';
export * from './compare.ts';
export * from './euler.ts';
export * from './facing.ts';
export * from './interpolate.ts';

// wgpu-matrix's other names for these, so that code written for it runs unchanged.
export { copy as clone, create as fromValues, multiply as mul } from './algebra.ts';
