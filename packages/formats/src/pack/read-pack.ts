import type { Model } from '@tickwork/model';
import type { Image } from '@tickwork/scene';
import { chooseByName } from '../choose-by-name.ts';
import { quote } from '../file-error.ts';
import { hasMagic } from '../files/bytes.ts';
import { fileName, folderOf, looseKey, stemOf } from '../files/paths.ts';
import { toEncodedImage } from '../image/texture-file.ts';
import { Reading } from '../reading.ts';
import type { Element } from '../xml/element.ts';
import { parseXml } from '../xml/parse-xml.ts';
import { readModelXml } from '../xml/read-model-xml.ts';
import { MANIFEST, type Pack, PACK_VERSION } from './pack.ts';
import { listZip, type ZipEntry } from './zip.ts';

interface Listed<Value> {
  name: string;
  read(): Value;
}

interface OpenPack {
  name: string;
  models: Listed<Promise<Model>>[];
  textures: Listed<Image | undefined>[];
}

/** A path from the top of the pack. One that leads out of it is an error. */
function resolveInside(element: Element, folder: string, path: string): string {
  const refuse = (): never => element.fail(`names ${quote(path)}, which is outside the pack`);
  if (/^([\\/]|[a-z][a-z\d+.-]*:)/i.test(path)) refuse();
  const steps: string[] = [];
  for (const step of (folder + path).split(/[\\/]/)) {
    if (step !== '..') steps.push(...(step === '' || step === '.' ? [] : [step]));
    else if (steps.pop() === undefined) refuse();
  }
  return steps.join('/');
}

function openPack(reading: Reading): OpenPack {
  if (!hasMagic(reading.file.bytes, 'PK')) reading.fail(undefined, 'this is not a pack: it is not a zip file');
  const entries = listZip(reading);
  // Zipping a pack's folder, rather than what is in it, puts everything one level down.
  const manifests = entries.filter(({ name }) => looseKey(fileName(name)) === looseKey(MANIFEST));
  const [manifest] = manifests.sort((a, b) => a.name.length - b.name.length);
  if (!manifest) reading.fail(undefined, `this zip is not a pack: it has no ${MANIFEST}`);
  const exact = new Map(entries.map((entry) => [entry.name, entry]));
  const loose = new Map([
    ...entries.flatMap((entry) => entry.readings.map((name) => [looseKey(name), entry] as const)),
    ...entries.map((entry) => [looseKey(entry.name), entry] as const),
  ]);
  const tops = [manifest.name, ...manifest.readings].map(folderOf);
  const find = (path: string): ZipEntry | undefined =>
    exact.get(tops[0] + path) ?? tops.map((top) => loose.get(looseKey(top + path))).find(Boolean);
  const open = (entry: ZipEntry): Reading =>
    new Reading(
      { label: `${reading.file.label}/${entry.name}`, name: fileName(entry.name), bytes: entry.read() },
      reading.load,
    );

  const images = new Map<ZipEntry, Image | undefined>();
  const findImage = (element: Element, path: string, name = stemOf(path)): Image | undefined => {
    const entry = find(path);
    if (!entry) element.reading.warn(element.line, `texture ${quote(path)} is left out: it is not in the pack`);
    else if (!images.has(entry)) images.set(entry, toEncodedImage(element.reading, element.line, name, entry.read()));
    return entry && images.get(entry);
  };

  const root = parseXml(open(manifest), 'pack', PACK_VERSION);
  const list = (tag: string): { element: Element; path: string; name: string }[] =>
    root.all(tag).map((element) => {
      const path = resolveInside(element, '', element.text('file'));
      return { element, path, name: element.text('name', stemOf(path)) };
    });
  const textures = list('texture');
  const textureNames = new Map(textures.map(({ path, name }) => [looseKey(path), name]));
  const models = new Map<ZipEntry, Promise<Model>>();
  const readModel = (listing: Element, file: string): Promise<Model> => {
    const entry = find(file) ?? listing.fail(`names ${quote(file)}, which is not in the pack`);
    const model =
      models.get(entry) ??
      readModelXml(open(entry), async (element, written) => {
        const path = resolveInside(element, folderOf(file), written);
        return findImage(element, path, textureNames.get(looseKey(path)));
      });
    models.set(entry, model);
    return model;
  };
  const pack: OpenPack = {
    name: root.text('name', stemOf(reading.file.name)),
    textures: textures.map(({ element, path, name }) => ({ name, read: () => findImage(element, path, name) })),
    models: list('model').map(({ element, path, name }) => ({
      name,
      read: async () => ({
        ...(await readModel(element, path)),
        name,
      }),
    })),
  };
  root.warnOfUnread();
  return pack;
}

export async function readPack(reading: Reading): Promise<Pack> {
  const pack = openPack(reading);
  const textures = pack.textures.flatMap((texture) => texture.read() ?? []);
  const { warnings } = reading.load;
  const all = [...warnings];
  const models: Model[] = [];
  for (const listed of pack.models) {
    reading.load.signal?.throwIfAborted();
    warnings.clear();
    models.push(await listed.read());
    all.push(...warnings);
  }
  return { name: pack.name, models, textures, warnings: all };
}

/** Unpacks one model and its textures, and nothing else. */
export function readPackedModel(reading: Reading, wanted: string | number | undefined): Promise<Model> {
  const { models } = openPack(reading);
  const names = models.map(({ name }) => name);
  const index = chooseByName(reading, 'model', names, wanted ?? 0);
  if (wanted === undefined && models.length > 1) {
    reading.warn(undefined, `the pack holds ${models.length} models; this is the first, ${quote(names[0])}`);
  }
  return models[index].read();
}
