import { markFromFile } from '@tickwork/core';
import type { Model } from '@tickwork/model';

/** Keeps a model and its contents out of saved games, since an app can load the file again. */
export function markModel(model: Model): Model {
  const parts = model.nodes.flatMap((node) => node.parts);
  const inParts = parts.flatMap(({ mesh, material, colorations = {} }) => [
    mesh,
    material,
    ...Object.values(colorations),
  ]);
  for (const asset of [model, ...model.clips, ...inParts]) markFromFile(asset);
  return model;
}
