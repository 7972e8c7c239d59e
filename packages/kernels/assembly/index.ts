export { countBits, findDifferences, mergeBits } from './bits';
export { hashBytes } from './hash';
export { canonicalizeF32, canonicalizeF64, copyColumn, copyLists, sumLengths } from './pack';
export { updateWorldBoxes } from './bounds';
export { computeWorldMatrix, propagateTransforms } from './transforms';
