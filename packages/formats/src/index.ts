export * from './public.ts';
export { writeFiles } from './files/write-files.ts';
export { listModelFiles } from './load-model.ts';
export { formatOfPath } from './save.ts';
export { type Basis, loadBasis } from './image/load-basis.ts';
export { loadFile } from './load-file.ts';
export { findJsonFault } from './files/json-fault.ts';
export { decodeText, lineAt } from './files/text.ts';
export { decodeSrgb } from './srgb.ts';
