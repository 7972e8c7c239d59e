import type { Model } from '@tickwork/model';
import { isAscii, warnOfGuess } from '../files/legacy-text.ts';
import type { Reading } from '../reading.ts';
import { buildMeshes } from './build-meshes.ts';
import { chooseEncoding } from './choose-encoding.ts';
import { openLibraries, readMaterials } from './mtl-materials.ts';
import { placeNodes } from './origins.ts';
import { type ObjData, parseObj } from './parse-obj.ts';
import { fillInNormals } from './smoothing.ts';

/** The libraries may show that the model's own words led to the wrong encoding. Then it is parsed again. */
async function parseWithLibraries(
  reading: Reading,
): Promise<{ data: ObjData; libraries: Reading[]; encoding?: string }> {
  const first = await chooseEncoding(reading, []);
  const data = parseObj(reading, first.encoding);
  const libraries = await openLibraries(reading, data);
  const { encoding, isGuess } = await chooseEncoding(reading, libraries);
  if (encoding && isGuess) warnOfGuess(reading, encoding);
  const isStale = encoding !== first.encoding && !isAscii(reading.file.bytes);
  return { data: isStale ? parseObj(reading, encoding) : data, libraries, encoding };
}

export async function readObj(reading: Reading): Promise<Model> {
  const { data, libraries, encoding } = await parseWithLibraries(reading);
  fillInNormals(reading, data);
  const meshes = buildMeshes(reading, data, placeNodes(data));
  const materials = await readMaterials(reading, data, libraries, encoding);
  data.grouping.parts.forEach(({ node }, index) =>
    node.parts.push({ mesh: meshes[index], material: materials[index] }),
  );
  return reading.toModel({ nodes: data.grouping.nodes });
}
