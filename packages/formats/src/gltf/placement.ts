import { decomposeMatrix } from '@tickwork/math';
import type { ModelNode } from '@tickwork/model';
import { toUnitRotation } from '../plain-node.ts';
import type { Json } from './json.ts';

export type Placement = Pick<ModelNode, 'position' | 'rotation' | 'scale'>;
type Triple = Placement['position'];

/** The cosine between two axes past which a matrix counts as sheared. */
const SHEAR = 0.01;

function isSheared(matrix: number[]): boolean {
  const dot = (a: number, b: number): number =>
    matrix[a] * matrix[b] + matrix[a + 1] * matrix[b + 1] + matrix[a + 2] * matrix[b + 2];
  const leans = (a: number, b: number): boolean => Math.abs(dot(a, b)) > SHEAR * Math.sqrt(dot(a, a) * dot(b, b));
  return leans(0, 4) || leans(4, 8) || leans(8, 0);
}

export function readPlacement(node: Json): Placement {
  const matrix = node.vector('matrix', [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  // Some exporters write an identity matrix beside the real values.
  if (matrix.every((value, index) => value === Number(index % 5 === 0))) {
    return {
      position: node.vector<Triple>('translation', [0, 0, 0]),
      rotation: toUnitRotation(node.vector('rotation', [0, 0, 0, 1])),
      scale: node.vector<Triple>('scale', [1, 1, 1]),
    };
  }
  if (isSheared(matrix)) node.warn('its shear is left out, as glTF allows none', 'matrix');
  const placement: Placement = { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  decomposeMatrix(matrix, placement.position, placement.rotation, placement.scale);
  return placement;
}
