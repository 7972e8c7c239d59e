import { composeMatrix, mat4 } from '@tickwork/math';
import type { ModelNode } from './model.ts';

/** For each node, the matrix from its space to the model's, with no clip playing. */
export function restMatrices(nodes: readonly ModelNode[]): Float64Array[] {
  const matrices: Float64Array[] = [];
  for (const { parent, position, rotation, scale } of nodes) {
    const local = composeMatrix(position, rotation, scale, new Float64Array(16));
    matrices.push(parent < 0 ? local : mat4.multiply(matrices[parent], local, local));
  }
  return matrices;
}
