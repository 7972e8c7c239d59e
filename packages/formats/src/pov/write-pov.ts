import { cornerIndices, lineIndices, meshBounds, primitiveKind, triangleIndices, vertexCount } from '@tickwork/mesh';
import type { Model, ModelPart } from '@tickwork/model';
import { oneLine } from '../file-error.ts';
import { floatText, offsetText, TextBuilder } from '../files/text-builder.ts';
import { hasPerVertex, unitVectors, upwardUvs, vertexValues } from '../vertex-values.ts';
import { drawsAnything, type Writing } from '../writing.ts';
import { finishOf, plainPigment, povVector, prepareImagePigments } from './pov-textures.ts';

/** The radius of lines and points, as a share of the model's. */
const STROKE = 0.004;

/** The model is scaled to a radius of 10, where POV-Ray's tolerances suit it. The view's smaller side spans 30°. */
const STAGE = `global_settings { assumed_gamma 1 max_trace_level 12 }
background { srgb <0.36, 0.41, 0.49> }
#declare Side = min(image_width, image_height);
camera { location <12, 11, -37> right x * image_width / Side up y * image_height / Side direction z * 1.866 look_at 0 }
light_source { <-40, 70, -70> rgb <1, 0.97, 0.92> * 0.95 }
light_source { <70, 15, -45> rgb <0.9, 0.95, 1> * 0.4 shadowless }`;

interface PlacedPart extends ModelPart {
  /** What its vertices are relative to. POV-Ray stores those in 32 bits too, but transforms in 64. */
  offset: readonly number[];
}

function translationOf({ offset }: PlacedPart): string {
  return offset.some(Boolean) ? ` translate <${offset.join(',')}>` : '';
}

function writeList(text: TextBuilder, keyword: string, count: number, item: (index: number) => string): void {
  text.line(`    ${keyword} { ${count},`);
  for (let index = 0; index < count; index++) text.line(`      ${item(index)}${index < count - 1 ? ',' : ''}`);
  text.line('    }');
}

function writeTriangles(text: TextBuilder, part: PlacedPart, imagePigment: string | undefined): void {
  const { mesh, material } = part;
  const indices = triangleIndices(mesh);
  const count = vertexCount(mesh);
  const positions = vertexValues(mesh, 'position', [0, 0, 0]);
  const normals = hasPerVertex(mesh, 'normal') && unitVectors(mesh, 'normal', [0, 1, 0]);
  const uvs = upwardUvs(mesh, material.colorMap);
  const mapped = uvs && imagePigment;
  const colors = !mapped && hasPerVertex(mesh, 'color') && vertexValues(mesh, 'color', [1, 1, 1, 1]);

  text.line(`  #local Finish = ${finishOf(material)}\n  mesh2 {`);
  writeList(text, 'vertex_vectors', count, (vertex) => povVector(positions, vertex, 3));
  if (normals) writeList(text, 'normal_vectors', count, (vertex) => povVector(normals, vertex, 3));
  if (uvs) writeList(text, 'uv_vectors', count, (vertex) => povVector(uvs, vertex, 2));
  if (colors) {
    const pigmentAt = (vertex: number): string => plainPigment(material, colors.subarray(vertex * 4, vertex * 4 + 4));
    writeList(text, 'texture_list', count, (vertex) => `texture { ${pigmentAt(vertex)} finish { Finish } }`);
  }
  writeList(text, 'face_indices', indices.length / 3, (face) => {
    const corners = indices.subarray(face * 3, face * 3 + 3).join(',');
    return colors ? `<${corners}>,${corners}` : `<${corners}>`;
  });
  text.line(`    texture { ${mapped || plainPigment(material)} finish { Finish } }${translationOf(part)}\n  }`);
}

/** Lines become thin cylinders and points small spheres, as POV-Ray has neither. */
function writeStrokes(text: TextBuilder, part: PlacedPart, radius: number): void {
  const { mesh, material } = part;
  const positions = vertexValues(mesh, 'position', [0, 0, 0]);
  const colors = vertexValues(mesh, 'color', [1, 1, 1, 1]);
  const step = mesh.topology === 'points' ? 1 : 2;
  const indices = step === 1 ? cornerIndices(mesh) : lineIndices(mesh);
  text.line(`  #local Finish = ${finishOf(material)}`);
  for (let first = 0; first < indices.length; first += step) {
    const [start, end] = [indices[first], indices[first + step - 1]];
    // A cylinder of no length is an error.
    const isDot = [0, 1, 2].every(
      (axis) => Math.abs(positions[start * 3 + axis] - positions[end * 3 + axis]) < radius / 10,
    );
    const shape = isDot
      ? `sphere { ${povVector(positions, start, 3)}`
      : `cylinder { ${povVector(positions, start, 3)}, ${povVector(positions, end, 3)}`;
    const pigment = plainPigment(material, colors.subarray(start * 4, start * 4 + 4));
    text.line(`  ${shape}, ${floatText(radius)} ${pigment} finish { Finish }${translationOf(part)} }`);
  }
}

/** The centre is relative to `origin`. */
function enclose(parts: readonly PlacedPart[], origin: readonly number[]): { center: number[]; radius: number } {
  const boxes = parts.map(({ mesh, offset }) => {
    const move = (corner: ArrayLike<number>): number[] => offset.map((by, axis) => by - origin[axis] + corner[axis]);
    const { min, max } = meshBounds(mesh);
    return { min: move(min), max: move(max) };
  });
  const min = [0, 1, 2].map((axis) => boxes.reduce((least, box) => Math.min(least, box.min[axis]), Infinity));
  const max = [0, 1, 2].map((axis) => boxes.reduce((most, box) => Math.max(most, box.max[axis]), -Infinity));
  const diagonal = Math.sqrt(min.reduce((sum, low, axis) => sum + (max[axis] - low) * (max[axis] - low), 0));
  return { center: min.map((low, axis) => (low + max[axis]) / 2), radius: diagonal / 2 || 1 };
}

/** A scene that renders as it is. The model must be baked: of its nodes' transforms, only the positions are applied. */
export async function writePov(model: Model, writing: Writing): Promise<Uint8Array> {
  const text = new TextBuilder();
  text.line(`// Written by Tickwork\n#version 3.7;\n\n${STAGE}\n`);
  const parts = model.nodes.flatMap(({ name, position, parts: own }) =>
    own.filter(drawsAnything).map((part) => ({ ...part, name, offset: position })),
  );
  if (parts.length === 0) {
    writing.warn('the scene is empty: the model has nothing to draw');
    text.line('sphere { 0, 1 no_image no_shadow }');
    return text.toBytes();
  }
  const origin = parts[0].offset;
  const { center, radius } = enclose(parts, origin);
  const imagePigmentOf = prepareImagePigments(writing);
  text.line('#declare Model = union {');
  for (const part of parts) {
    // Only letters and the like, so that no tool takes a name for a directive, a string or a comment's end.
    text.line(
      `  // ${oneLine(part.name || part.mesh.name)
        .replace(/[^\p{L}\p{N} ._-]/gu, '_')
        .slice(0, 200)}`,
    );
    if (primitiveKind(part.mesh.topology) !== 'triangles') writeStrokes(text, part, radius * STROKE);
    else writeTriangles(text, part, await imagePigmentOf(part.material));
  }
  text.line("  // The vertices are right-handed, and POV-Ray's space is left-handed.\n  scale <1, 1, -1>\n}\n");
  const inward = ([x, y, z]: readonly number[]): number[] => [-x, -y, z];
  text.line(
    `object { Model translate <${offsetText(inward(center), 0, inward(origin), ',')}> scale ${floatText(10 / radius)} }`,
  );
  return text.toBytes();
}
