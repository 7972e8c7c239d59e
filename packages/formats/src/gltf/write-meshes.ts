import { type Mesh, triangleIndices, vertexCount } from '@tickwork/mesh';
import type { ModelPart } from '@tickwork/model';
import { type Material, TEXTURE_SLOTS } from '@tickwork/scene';
import { remember } from '../remember.ts';
import { materialsOfPart } from '../writing.ts';
import { type Fields, type GltfBuilder, INDEX_TARGET, keyIn, unlessEmpty, VERTEX_TARGET } from './builder.ts';
import { MODES, MORPH_SEMANTICS } from './constants.ts';
import { type AttributeNeeds, writeAttributes } from './write-attributes.ts';

export function countMorphTargets(parts: readonly ModelPart[]): number {
  return parts.reduce((most, { mesh }) => Math.max(most, mesh.morphTargets.length), 0);
}

function writeMorphTarget(builder: GltfBuilder, mesh: Mesh, index: number, attributes: Fields): Fields {
  const target = mesh.morphTargets[index] ?? {};
  const accessors: Fields = {};
  for (const [semantic, channel] of Object.entries(MORPH_SEMANTICS)) {
    // A target may not be empty, so it always has positions.
    const bounded = channel === 'positions';
    const deltas = target[channel] ?? (bounded ? new Float32Array(vertexCount(mesh) * 3) : undefined);
    if (deltas && semantic in attributes)
      accessors[semantic] = builder.addAccessor(deltas, 3, { target: VERTEX_TARGET, bounded });
  }
  return accessors;
}

function writeGeometry(builder: GltfBuilder, mesh: Mesh, needs: AttributeNeeds, morphTargets: number): Fields {
  const mode = keyIn(MODES, mesh.topology);
  let indices = mode ? mesh.indices : triangleIndices(mesh);
  // 65535 may not be a 16-bit index.
  if (indices && vertexCount(mesh) > 0xffff) indices = new Uint32Array(indices);
  const attributes = writeAttributes(builder, mesh, needs);
  return {
    attributes,
    mode: mode && Number(mode),
    indices: indices ? builder.addAccessor(indices, 1, { target: INDEX_TARGET }) : undefined,
    targets: unlessEmpty(
      Array.from({ length: morphTargets }, (_, index) => writeMorphTarget(builder, mesh, index, attributes)),
    ),
  };
}

/** Returns a function that gives the index of the glTF mesh for a node's parts. Equal lists of parts share one. */
export function prepareMeshes(
  builder: GltfBuilder,
  colorations: readonly string[],
  materialIndex: (material: Material) => number,
): (parts: readonly ModelPart[], skinned: boolean) => number {
  const variants = colorations.length > 0 ? { variants: colorations.map((name) => ({ name })) } : undefined;
  Object.assign(builder.extensions, builder.extend({ KHR_materials_variants: variants }));
  const geometriesOf = remember<Mesh, Map<string, Fields>>(() => new Map());
  const addMesh = remember((json: string) => builder.add('meshes', JSON.parse(json)));

  const toPrimitive = (part: ModelPart, skinned: boolean, morphTargets: number): Fields => {
    const textures = materialsOfPart(part).flatMap((material) => TEXTURE_SLOTS.flatMap((slot) => material[slot] ?? []));
    const uvSets = textures.reduce((most, { uvSet }) => Math.max(most, uvSet + 1), 0);
    const key = `${part.mesh.attributes[`uv${uvSets - 1}`] ? 0 : uvSets} ${skinned} ${morphTargets}`;
    const geometry =
      geometriesOf(part.mesh).get(key) ?? writeGeometry(builder, part.mesh, { uvSets, skinned }, morphTargets);
    geometriesOf(part.mesh).set(key, geometry);
    const mappings = Object.entries(part.colorations ?? {})
      .filter(([name]) => colorations.includes(name))
      .map(([name, material]) => ({ material: materialIndex(material), variants: [colorations.indexOf(name)] }));
    const extensions = builder.extend({ KHR_materials_variants: unlessEmpty(mappings) && { mappings } });
    return { ...geometry, material: materialIndex(part.material), extensions };
  };

  return (parts, skinned) => {
    const morphTargets = countMorphTargets(parts);
    const targetNames = parts
      .find(({ mesh }) => mesh.morphTargets.length === morphTargets)
      ?.mesh.morphTargets.map(({ name }) => name);
    const mesh = {
      name: parts[0].mesh.name || undefined,
      primitives: parts.map((part) => toPrimitive(part, skinned, morphTargets)),
      extras: targetNames?.some(Boolean) ? { targetNames } : undefined,
    };
    return addMesh(JSON.stringify(mesh));
  };
}
