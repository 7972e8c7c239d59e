import type { Model, ModelNode } from './model.ts';

const VECTOR_LENGTHS = { position: 3, rotation: 4, scale: 3 };

function findFault(node: ModelNode, index: number, nodeCount: number): string | undefined {
  if (!(Number.isInteger(node.parent) && node.parent >= -1 && node.parent < index)) {
    return `its parent is ${node.parent}, but must be −1 or the index of an earlier node`;
  }
  for (const [key, length] of Object.entries(VECTOR_LENGTHS)) {
    const vector = node[key as keyof typeof VECTOR_LENGTHS];
    if (vector?.length !== length || !vector.every(Number.isFinite))
      return `its ${key} must be ${length} finite numbers`;
  }
  if (!Array.isArray(node.parts)) return 'it has no list of parts';
  if (node.parts.some((part) => !part?.mesh?.attributes?.position || !part.material?.emissive))
    return 'each part needs a mesh and a material';
  if (!node.skin) return undefined;
  const { joints, inverseBindMatrices } = node.skin;
  const stray = joints.find((joint) => !(Number.isInteger(joint) && joint >= 0 && joint < nodeCount));
  if (stray !== undefined) return `its skin uses node ${stray}, but there are only ${nodeCount}`;
  if (inverseBindMatrices.length !== joints.length * 16) {
    return `its skin has ${joints.length} joints, so needs ${joints.length * 16} numbers of inverse bind matrices, not ${inverseBindMatrices.length}`;
  }
  return undefined;
}

/** Throws at the first node that does not hold together, and names it. */
export function validateModel(model: Model): void {
  if (!Array.isArray(model?.nodes) || !Array.isArray(model.clips)) {
    throw new Error(
      model instanceof Promise
        ? 'Expected a model, but got a promise: await it.'
        : 'Expected a model, from loadModel or createModel.',
    );
  }
  model.nodes.forEach((node, index) => {
    const fault = findFault(node, index, model.nodes.length);
    if (fault) throw new Error(`Model "${model.name}", node ${index} ("${node.name}"): ${fault}.`);
  });
}
