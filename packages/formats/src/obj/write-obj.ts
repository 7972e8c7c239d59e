import { cornerIndices, lineIndices, primitiveKind, triangleIndices, vertexCount } from '@tickwork/mesh';
import type { Model, ModelPart } from '@tickwork/model';
import type { Material } from '@tickwork/scene';
import { oneLine } from '../file-error.ts';
import { elementText, offsetText, TextBuilder } from '../files/text-builder.ts';
import { saturate } from '../saturate.ts';
import { encodeSrgb } from '../srgb.ts';
import { createNamer } from '../unique-names.ts';
import { hasPerVertex, unitVectors, upwardUvs, vertexValues } from '../vertex-values.ts';
import type { Writing } from '../writing.ts';
import { leadingTexture, writeMtl } from './write-mtl.ts';

/** How many of each kind of line have been written. */
interface Counts {
  v: number;
  vt: number;
  vn: number;
}

const SHAPES = {
  triangles: { keyword: 'f', corners: 3, indicesOf: triangleIndices },
  lines: { keyword: 'l', corners: 2, indicesOf: lineIndices },
  points: { keyword: 'p', corners: 1, indicesOf: cornerIndices },
};

/** A line break would start a statement, and a backslash could swallow the next one. */
function safeName(name: string): string {
  return oneLine(name).replaceAll('\\', '/').trim().slice(0, 1000);
}

function writePart(text: TextBuilder, { mesh, material }: ModelPart, offset: readonly number[], counts: Counts): void {
  const kind = primitiveKind(mesh.topology);
  const count = vertexCount(mesh);
  const positions = vertexValues(mesh, 'position', [0, 0, 0]);
  const colors =
    hasPerVertex(mesh, 'color') && vertexValues(mesh, 'color', [1, 1, 1]).map((value) => encodeSrgb(saturate(value)));
  const uvs = kind === 'triangles' && upwardUvs(mesh, leadingTexture(material));
  const normals = kind === 'triangles' && hasPerVertex(mesh, 'normal') && unitVectors(mesh, 'normal', [0, 1, 0]);
  for (let vertex = 0; vertex < count; vertex++) {
    text.line(`v ${offsetText(positions, vertex, offset)}${colors ? ` ${elementText(colors, vertex, 3)}` : ''}`);
  }
  for (let vertex = 0; uvs && vertex < count; vertex++) text.line(`vt ${elementText(uvs, vertex, 2)}`);
  for (let vertex = 0; normals && vertex < count; vertex++) text.line(`vn ${elementText(normals, vertex, 3)}`);

  const { keyword, corners, indicesOf } = SHAPES[kind];
  const indices = indicesOf(mesh);
  for (let first = 0; first < indices.length; first += corners) {
    let line = keyword;
    for (let corner = first; corner < first + corners; corner++) {
      const number = indices[corner] + 1;
      line += ` ${counts.v + number}`;
      if (uvs || normals) line += `/${uvs ? counts.vt + number : ''}`;
      if (normals) line += `/${counts.vn + number}`;
    }
    text.line(line);
  }
  counts.v += count;
  if (uvs) counts.vt += count;
  if (normals) counts.vn += count;
}

/** The model must be baked: of its nodes' transforms, only the positions are applied. */
export async function writeObj(model: Model, writing: Writing): Promise<Uint8Array> {
  const [uniqueMaterial, uniqueObject] = [createNamer(), createNamer()];
  const materials = new Map<Material, string>();
  for (const { material } of model.nodes.flatMap((node) => node.parts)) {
    if (!materials.has(material)) materials.set(material, uniqueMaterial(safeName(material.name) || 'material'));
  }
  const text = new TextBuilder();
  text.line('# Written by Tickwork');
  if (materials.size === 0) writing.warn('the file is empty: the model has nothing to draw');
  else {
    const stem =
      safeName(writing.stem)
        .replace(/[/:*?"<>|#]/g, '_')
        .slice(0, 100) || 'model';
    text.line(`mtllib ${writing.addSideFile(stem, 'mtl', await writeMtl(materials, writing))}`);
  }
  const counts = { v: 0, vt: 0, vn: 0 };
  for (const node of model.nodes.filter(({ parts }) => parts.length > 0)) {
    text.line(`o ${uniqueObject(safeName(node.name || node.parts[0].mesh.name) || 'object')}`);
    for (const part of node.parts) {
      text.line(`usemtl ${materials.get(part.material)}`);
      writePart(text, part, node.position, counts);
    }
  }
  return text.toBytes();
}
