export { createObb as create } from './volumes/create.ts';
export { fitObb as fromPoints } from './volumes/fit-obb.ts';
