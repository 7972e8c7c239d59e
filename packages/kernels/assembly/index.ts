export { countBits, findDifferences, mergeBits } from './bits';
export { syncBits, syncColumn } from './changes';
export { hashBytes } from './hash';
export { canonicalizeF32, canonicalizeF64, copyColumn, copyLists, sumLengths, writeWords } from './pack';
export { updateWorldBoxes } from './bounds';
export { computeWorldMatrix, propagateTransforms } from './transforms';
export { blendFloats, findMirrored, mergeBoxes, updatePlacements } from './drawing';
export { addLayer, blendLayer, finishPose, sampleGroups } from './pose';
export { boundPose, skinVectors } from './skin';
