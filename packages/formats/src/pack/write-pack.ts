import { type Image, TEXTURE_SLOTS } from '@tickwork/scene';
import { type Zippable, zipSync } from 'fflate';
import { looseKey } from '../files/paths.ts';
import { createNamer } from '../unique-names.ts';
import { isColorSlot, materialsOf, safeFileStem, type Writing } from '../writing.ts';
import { writeModelXml } from '../xml/write-model-xml.ts';
import { XmlBuilder } from '../xml/xml-builder.ts';
import { MANIFEST, PACK_VERSION, type PackContents } from './pack.ts';

export async function writePack(
  { name, models = [], textures = [] }: PackContents,
  writing: Writing,
): Promise<Uint8Array> {
  const isColor = new Map<Image, boolean>(textures.map((image) => [image, true]));
  for (const material of models.flatMap(materialsOf)) {
    for (const slot of TEXTURE_SLOTS) if (material[slot]) isColor.set(material[slot].image, isColorSlot(slot));
  }

  const unique = createNamer(looseKey);
  const files: Zippable = {};
  const listed: { tag: string; name: string; file: string }[] = [];
  const imageFiles = new Map<Image, string | undefined>();
  for (const [image, color] of isColor) {
    const png = await writing.toImageFile(image, color, []);
    const file = `${unique(`Textures/${safeFileStem(image.name, 'texture')}`)}.png`;
    imageFiles.set(image, png && `../${file}`);
    if (!png) continue;
    files[file] = [png.bytes, { level: 0 }];
    listed.push({ tag: 'texture', name: image.name, file });
  }
  for (const model of models) {
    const file = `${unique(`Models/${safeFileStem(model.name, 'model')}`)}.xml`;
    files[file] = writeModelXml(model, imageFiles);
    listed.push({ tag: 'model', name: model.name, file });
  }

  const manifest = new XmlBuilder();
  manifest.element('pack', { version: PACK_VERSION, name }, () => {
    for (const { tag, ...attributes } of listed) manifest.element(tag, attributes);
  });
  // One date for all, so that the same contents give the same bytes. A zip's dates are in local time.
  return zipSync({ [MANIFEST]: manifest.toBytes(), ...files }, { mtime: new Date(2000, 0, 1, 12) });
}
