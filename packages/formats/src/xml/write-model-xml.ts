import { type Clip, trackWidth } from '@tickwork/animation';
import { elementStart, type Mesh, MORPH_CHANNELS, readValues, type VertexBuffer } from '@tickwork/mesh';
import type { Model, ModelNode, ModelSkin } from '@tickwork/model';
import { type Image, type Material, type Texture, TEXTURE_SLOTS } from '@tickwork/scene';
import { bytesOf } from '../files/bytes.ts';
import { materialsOf } from '../writing.ts';
import { MODEL_XML_VERSION, PIXEL_ARRAYS } from './schema.ts';
import { type Attributes, XmlBuilder } from './xml-builder.ts';

/** The number of each distinct item, in the order first met. */
function numberItems<Item>(items: readonly Item[]): Map<Item, number> {
  return new Map([...new Set(items)].map((item, index) => [item, index]));
}

function writeImage(xml: XmlBuilder, image: Image, file: string | undefined): void {
  const { name } = image;
  if (file !== undefined) return xml.element('image', { name, file });
  if ('bytes' in image) return xml.base64('image', { name, type: image.mimeType }, image.bytes);
  const [format] = Object.entries(PIXEL_ARRAYS).find(([, array]) => image.pixels instanceof array) ?? ['uint8'];
  return xml.base64('image', { name, width: image.width, height: image.height, format }, bytesOf(image.pixels));
}

/** Integers as they are stored, and floats as their values. */
function storedValues(buffer: VertexBuffer): ArrayLike<number> {
  const { format, components, count, data } = buffer;
  if (format.startsWith('float')) return readValues(buffer);
  return new Float64Array(count * components).map(
    (_, at) => data[elementStart(buffer, Math.floor(at / components)) + (at % components)],
  );
}

function writeMesh(xml: XmlBuilder, { name, topology, attributes, indices, morphTargets }: Mesh): void {
  const blocks: VertexBuffer['data'][] = [];
  const layoutOf = ({ data, components, offset, stride }: VertexBuffer): Attributes => {
    if (offset === 0 && stride === components * data.BYTES_PER_ELEMENT) return {};
    const block = blocks.findIndex(
      (each) =>
        each.buffer === data.buffer && each.byteOffset === data.byteOffset && each.byteLength === data.byteLength,
    );
    if (block < 0) xml.element('block', { bytes: data.byteLength });
    return { block: block < 0 ? blocks.push(data) - 1 : block, offset, stride };
  };
  xml.element('mesh', { name, topology }, () => {
    for (const buffer of Object.values(attributes)) {
      const { format, components, normalized, usage, instanceSpan } = buffer;
      const rare = {
        normalized: normalized || undefined,
        usage: usage === 'static' ? undefined : usage,
        instanceSpan: instanceSpan || undefined,
      };
      xml.numbers(
        'buffer',
        { name: buffer.name, format, components, ...rare, ...layoutOf(buffer) },
        storedValues(buffer),
        components,
      );
    }
    if (indices) xml.numbers('indices', { format: `uint${indices.BYTES_PER_ELEMENT * 8}` }, indices, 12);
    for (const target of morphTargets) {
      xml.element('morphTarget', { name: target.name }, () => {
        for (const channel of MORPH_CHANNELS) if (target[channel]) xml.numbers(channel, {}, target[channel], 3);
      });
    }
  });
}

function writeClip(xml: XmlBuilder, { name, duration, frameRate, tracks, fields, events }: Clip): void {
  xml.element('clip', { name, duration, frameRate }, () => {
    for (const track of tracks) {
      const { target, occurrence, property, interpolation } = track;
      xml.element('track', { target, occurrence: occurrence || undefined, property, interpolation }, () => {
        xml.numbers('times', {}, track.times, 8);
        xml.numbers('values', {}, track.values, trackWidth(track));
      });
    }
    for (const { target, component, field, index, times, values, easings } of fields) {
      xml.element(
        'fieldTrack',
        { target: target ?? undefined, component, field, index, easings: easings.join(' ') },
        () => {
          xml.numbers('times', {}, times, 8);
          xml.numbers('values', {}, values, 8);
        },
      );
    }
    for (const event of events) xml.element('event', { name: event.name, time: event.time });
  });
}

function writeMaterials(
  xml: XmlBuilder,
  materials: Material[],
  imageFiles: ReadonlyMap<Image, string | undefined>,
): void {
  const isKept = (texture: Texture | null): texture is Texture =>
    texture !== null && (!imageFiles.has(texture.image) || imageFiles.get(texture.image) !== undefined);
  const textures = numberItems(
    materials.flatMap((material) => TEXTURE_SLOTS.map((slot) => material[slot]).filter(isKept)),
  );
  const images = numberItems([...textures.keys()].map(({ image }) => image));
  for (const image of images.keys()) writeImage(xml, image, imageFiles.get(image));
  for (const { image, minFilter, magFilter, wrapU, wrapV, uvSet, scale, rotation, offset } of textures.keys()) {
    xml.element('texture', {
      image: images.get(image),
      minFilter,
      magFilter,
      wrapU,
      wrapV,
      uvSet,
      scale,
      rotation,
      offset,
    });
  }
  for (const material of materials) {
    const { name, color, opacity, metallic, roughness, emissive, normalScale, occlusionStrength } = material;
    const { alphaMode, alphaCutoff, doubleSided, unlit } = material;
    const look = { name, color, opacity, metallic, roughness, emissive, normalScale, occlusionStrength };
    const maps = TEXTURE_SLOTS.map((slot) => [slot, material[slot] ? textures.get(material[slot]) : undefined]);
    xml.element('material', { ...look, alphaMode, alphaCutoff, doubleSided, unlit, ...Object.fromEntries(maps) });
  }
}

interface Numbering {
  materials: Map<Material, number>;
  meshes: Map<Mesh, number>;
  skins: Map<ModelSkin, number>;
}

function writeNode(xml: XmlBuilder, node: ModelNode, { materials, meshes, skins }: Numbering): void {
  const { name, parent, position, rotation, scale, skin, morphWeights, parts, camera, light } = node;
  const fill = (): void => {
    for (const { mesh, material, colorations } of parts) {
      const choices = Object.entries(colorations ?? {});
      const writeChoices = (): void =>
        choices.forEach(([key, other]) => xml.element('coloration', { name: key, material: materials.get(other) }));
      xml.element(
        'part',
        { mesh: meshes.get(mesh), material: materials.get(material) },
        choices.length > 0 ? writeChoices : undefined,
      );
    }
    if (camera) xml.element('camera', { ...camera });
    if (light) xml.element('light', { ...light });
  };
  const attributes = {
    name,
    parent: parent < 0 ? undefined : parent,
    position,
    rotation,
    scale,
    skin: skin && skins.get(skin),
    morphWeights,
  };
  xml.element('node', attributes, parts.length > 0 || camera || light ? fill : undefined);
}

/** Images are embedded, but for those in `imageFiles`, which are referred to by that path or, with none, left out. */
export function writeModelXml(
  model: Model,
  imageFiles: ReadonlyMap<Image, string | undefined> = new Map(),
): Uint8Array {
  const xml = new XmlBuilder();
  const numbering: Numbering = {
    materials: numberItems(materialsOf(model)),
    meshes: numberItems(model.nodes.flatMap(({ parts }) => parts.map(({ mesh }) => mesh))),
    skins: numberItems(model.nodes.flatMap(({ skin }) => skin ?? [])),
  };
  xml.element('model', { version: MODEL_XML_VERSION, name: model.name }, () => {
    for (const text of model.warnings) xml.element('warning', { text });
    for (const name of model.colorations) xml.element('coloration', { name });
    for (const node of model.nodes) writeNode(xml, node, numbering);
    writeMaterials(xml, [...numbering.materials.keys()], imageFiles);
    for (const mesh of numbering.meshes.keys()) writeMesh(xml, mesh);
    for (const { name, joints, inverseBindMatrices } of numbering.skins.keys())
      xml.numbers('skin', { name, joints }, inverseBindMatrices, 16);
    for (const clip of model.clips) writeClip(xml, clip);
  });
  return xml.toBytes();
}
