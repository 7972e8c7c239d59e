import { type Color, createMaterial, type Material } from '@tickwork/scene';
import { saturate } from '../saturate.ts';
import { FileError, quote } from '../file-error.ts';
import { fileName } from '../files/paths.ts';
import type { Reading } from '../reading.ts';
import type { ObjPart } from './grouping.ts';
import { type ImageStore, mapPaths, readMtlTextures } from './mtl-textures.ts';
import { beforeHash, type MtlEntry, parseMtl } from './parse-mtl.ts';
import type { ObjData } from './parse-obj.ts';

/** The `Ns` of a mirror. Roughness is 1 − √(Ns / 1000), as in Blender. */
export const MAX_SHININESS = 1000;

function readColor({ numbers }: MtlEntry, key: string): Color | undefined {
  const [red, green = red, blue = red] = numbers.get(key)?.map((value) => Math.max(value, 0)) ?? [];
  return red === undefined ? undefined : [red, green, blue];
}

/** A colour multiplies its map. Maya and others write black beside a map, meaning that the map replaces it. */
function readTint(entry: MtlEntry, key: string, isMapped: boolean): Color | undefined {
  const color = readColor(entry, key);
  return isMapped && !color?.some(Boolean) ? [1, 1, 1] : color;
}

function readOpacity({ numbers, reading, line, name }: MtlEntry): number {
  const [dissolve] = numbers.get('d') ?? [];
  const [transparency = 0] = numbers.get('tr') ?? [];
  if (dissolve !== undefined) return saturate(dissolve);
  if (transparency < 1) return saturate(1 - transparency);
  reading.warn(line, `material ${quote(name)} has "Tr 1", which is read as opaque, as MeshLab means it`);
  return 1;
}

function readRoughness(entry: MtlEntry): number | undefined {
  const [shininess] = entry.numbers.get('ns') ?? [];
  if (readColor(entry, 'ks')?.some(Boolean) === false) return 1;
  return shininess === undefined ? undefined : 1 - Math.sqrt(saturate(shininess / MAX_SHININESS));
}

async function toMaterial(entry: MtlEntry, images: ImageStore): Promise<Material> {
  const textures = await readMtlTextures(entry, images);
  const factor = (key: string): number | undefined =>
    entry.numbers.get(key)?.map(saturate)[0] ??
    (textures.metalRoughMap && entry.maps.has(`map_${key}`) ? 1 : undefined);
  return createMaterial({
    name: entry.name,
    ...textures,
    color: readTint(entry, 'kd', entry.maps.has('map_kd'))?.map(saturate) as Color | undefined,
    emissive: readTint(entry, 'ke', Boolean(textures.emissiveMap)),
    opacity: readOpacity(entry),
    metallic: factor('pm'),
    roughness: factor('pr') ?? readRoughness(entry),
  });
}

/** A `mtllib` line holds one name with spaces in it, or several names, or several names with spaces in them. */
async function readLibraries(reading: Reading, { text, line }: ObjData['libraries'][number]): Promise<Reading[]> {
  const open = (path: string): Promise<Reading | FileError> => reading.openSideFile(path, fileName(path));
  const whole = await open(text);
  if (!(whole instanceof FileError)) return [whole];
  const listed = beforeHash(text);
  const paths =
    listed.match(/(?<=")[^"\s][^"]*(?=")/g) ?? listed.split(/\.mtl\s/i.test(listed) ? /(?<=\.mtl)\s+/i : /$/);
  const libraries: Reading[] = [];
  for (const path of paths) {
    let opened = await open(path);
    // A model renamed along with its library still names the old one.
    if (opened instanceof FileError && paths.length === 1) {
      const namesake = await open(reading.file.name.replace(/(\.obj)?$/i, '.mtl'));
      if (!(namesake instanceof FileError)) {
        reading.warn(line, `material library ${quote(path)} is missing; ${quote(namesake.file.name)} is used instead`);
        opened = namesake;
      }
    }
    if (opened instanceof FileError)
      reading.warn(line, `material library ${quote(path)} is left out: ${opened.reason}`);
    else libraries.push(opened);
  }
  return libraries;
}

const looseName = (name: string): string => beforeHash(name).normalize().toLowerCase().replace(/\s+/g, ' ');

/** The libraries that a model names, each once. */
export async function openLibraries(reading: Reading, data: ObjData): Promise<Reading[]> {
  const libraries = new Map<Uint8Array, Reading>();
  for (const line of data.libraries.filter(({ text }) => text)) {
    for (const library of await readLibraries(reading, line)) {
      if (!libraries.has(library.file.bytes)) libraries.set(library.file.bytes, library);
    }
  }
  return [...libraries.values()];
}

/** The material of each part. Only materials that are used have their textures read. */
export async function readMaterials(
  reading: Reading,
  data: ObjData,
  libraries: readonly Reading[],
  encoding: string | undefined,
): Promise<Material[]> {
  const exact = new Map<string, MtlEntry>();
  const loose = new Map<string, MtlEntry>();
  for (const library of libraries) {
    for (const entry of parseMtl(library, encoding)) {
      reading.load.usedFiles.add(library.file);
      if (!exact.has(entry.name)) exact.set(entry.name, entry);
      loose.set(looseName(entry.name), entry);
    }
  }
  // Two numbered names, such as `Material #1` and `Material #2`, are not one name with different comments.
  const entryOf = ({ material }: ObjPart): MtlEntry | undefined => {
    const similar = loose.get(looseName(material));
    return exact.get(material) ?? (material.includes('#') && similar?.name.includes('#') ? undefined : similar);
  };
  const { parts } = data.grouping;
  const used = [...new Set(parts.flatMap((part) => entryOf(part) ?? []))];
  await reading.prefetch(used.flatMap((entry) => [...entry.maps.values()].map((map) => mapPaths(entry, map)[0])));

  const images: ImageStore = new Map();
  const materials = new Map<string, Material>();
  for (const part of parts) {
    if (materials.has(part.material)) continue;
    const entry = entryOf(part);
    const isMissed =
      !entry && !/^(\(null\)|None|)$/.test(part.material) && (libraries.length > 0 || data.libraries.length === 0);
    if (isMissed) reading.warn(part.line, `material ${quote(part.material)} is not defined`);
    materials.set(part.material, entry ? await toMaterial(entry, images) : createMaterial({ name: part.material }));
  }
  return parts.map((part) => materials.get(part.material) as Material);
}
