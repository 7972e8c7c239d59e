import type { Model } from '@tickwork/model';
import type { Reading } from '../reading.ts';
import { createAccessors } from './accessors.ts';
import { readClips } from './animations.ts';
import { loadViews, neededBuffers, pathsOf } from './buffers.ts';
import { openGltf } from './container.ts';
import { loadMaterials } from './materials.ts';
import { loadMeshes } from './meshes.ts';
import { readNodes } from './nodes.ts';
import { loadTextures, neededImages } from './textures.ts';

export async function readGltf(reading: Reading, scene?: string | number): Promise<Model> {
  const { root, binary } = await openGltf(reading);
  await reading.prefetch([...neededBuffers(root), ...neededImages(root)].flatMap((owner) => pathsOf(owner)[0] ?? []));
  const readView = await loadViews(root, binary);
  const accessors = createAccessors(root, readView);
  const readMaterial = await loadMaterials(root, await loadTextures(root, readView));
  const meshes = await loadMeshes(root, accessors, readView, readMaterial);
  const sceneNodes = await readNodes(root, scene, meshes, accessors);
  const clips = await readClips(root, sceneNodes, accessors);
  return reading.toModel({ nodes: sceneNodes.nodes, clips, colorations: meshes.colorations });
}
