import type { ModelPart } from '@tickwork/model';
import type { Material } from '@tickwork/scene';
import { remember } from '../remember.ts';
import { createNamer } from '../unique-names.ts';
import type { Accessors } from './accessors.ts';
import type { ViewReader } from './buffers.ts';
import { Json } from './json.ts';
import type { MaterialReader } from './materials.ts';
import { readPrimitive } from './primitives.ts';

/** What glTF calls a mesh. */
export interface PartList {
  parts: ModelPart[];
  jointsNeeded: number;
  morphTargets: number;
}

export interface Meshes {
  colorations: string[];
  read(mesh: Json): PartList;
}

/** Undefined also where the file keeps a plain copy, which saves fetching the decoder. */
function dracoOf(primitive: Json, accessors: Accessors): Json | undefined {
  const draco = primitive.extension('KHR_draco_mesh_compression');
  const attributes = primitive.child('attributes');
  const isPlain = (semantic: string): boolean => accessors.find(attributes, semantic).has('bufferView');
  return draco && !attributes.keys().every(isPlain) ? draco : undefined;
}

function readTargetNames(mesh: Json): string[] {
  const length = mesh
    .list('primitives')
    .reduce((most, primitive) => Math.max(most, primitive.array('targets').length), 0);
  // Extras are free-form, so nothing in them is a fault.
  const names = (mesh.raw('extras') as { targetNames?: unknown[] } | undefined)?.targetNames;
  return Array.from({ length }, (_, index) => (typeof names?.[index] === 'string' ? names[index] : ''));
}

export async function loadMeshes(
  root: Json,
  accessors: Accessors,
  readView: ViewReader,
  readMaterial: MaterialReader,
): Promise<Meshes> {
  const unique = createNamer();
  const variants = root.extension('KHR_materials_variants')?.list('variants') ?? [];
  const colorations = variants.map((variant, index) => unique(variant.text('name', '') || `variant${index}`));

  const blank = new Json(root.reading, '', {});
  const materialOf = (owner: Json): Material =>
    readMaterial(owner.has('material') ? owner.pick('material', root.list('materials')) : blank);
  const colorationsOf = (primitive: Json): Pick<ModelPart, 'colorations'> => {
    const pairs = (primitive.extension('KHR_materials_variants')?.list('mappings') ?? []).flatMap((mapping) =>
      mapping.indices('variants', colorations.length).map((index) => [colorations[index], materialOf(mapping)]),
    );
    return pairs.length > 0 ? { colorations: Object.fromEntries(pairs) } : {};
  };

  const compressed = root
    .list('meshes')
    .some((mesh) => mesh.list('primitives').some((each) => dracoOf(each, accessors)));
  const decode = compressed ? await (await import('./draco.ts')).loadDraco(accessors) : undefined;

  const read = remember((source: Json): PartList => {
    const names = { name: source.text('name', ''), targetNames: readTargetNames(source) };
    const list: PartList = { parts: [], jointsNeeded: 0, morphTargets: names.targetNames.length };
    for (const primitive of source.list('primitives')) {
      const draco = dracoOf(primitive, accessors);
      const decoded = draco && decode?.(primitive, draco, readView(draco.pick('bufferView', root.list('bufferViews'))));
      const result = readPrimitive(primitive, names, accessors, decoded);
      if (!result) continue;
      list.parts.push({ mesh: result.mesh, material: materialOf(primitive), ...colorationsOf(primitive) });
      list.jointsNeeded = Math.max(list.jointsNeeded, result.jointsNeeded);
    }
    return list;
  });
  return { colorations, read };
}
