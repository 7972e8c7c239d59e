import type { Model } from '@tickwork/model';
import type { Reading } from '../reading.ts';
import { buildMeshes } from './build-meshes.ts';
import { readMaterials } from './mtl-materials.ts';
import { parseObj } from './parse-obj.ts';
import { fillInNormals } from './smoothing.ts';

export async function readObj(reading: Reading): Promise<Model> {
  const data = parseObj(reading);
  fillInNormals(reading, data);
  const meshes = buildMeshes(reading, data);
  const materials = await readMaterials(reading, data);
  data.grouping.parts.forEach(({ node }, index) =>
    node.parts.push({ mesh: meshes[index], material: materials[index] }),
  );
  return reading.toModel({ nodes: data.grouping.nodes });
}
