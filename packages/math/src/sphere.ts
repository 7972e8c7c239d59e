export { createSphere as create } from './volumes/create.ts';
export { fitSphereAroundBox as aroundBox, fitSphereAroundMean as aroundMean } from './volumes/fit-simple.ts';
export { fitSmallestSphere as fromPoints } from './volumes/fit-smallest-sphere.ts';
