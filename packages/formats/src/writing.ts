import { cornerIndices, lineIndices, primitiveKind, triangleCount } from '@tickwork/mesh';
import type { Model, ModelPart } from '@tickwork/model';
import type { EncodedImage, Image, Material, PixelImage, TextureSlot } from '@tickwork/scene';
import { oneLine, quote } from './file-error.ts';
import { looseKey } from './files/paths.ts';
import { decodeTexture } from './image/decode-texture.ts';
import { findImageType } from './image/image-type.ts';
import { stripMetadata } from './image/strip-metadata.ts';
import { encodePng, quantizePixels } from './image/write-png.ts';
import { createNamer } from './unique-names.ts';

export type ImageFile = Pick<EncodedImage, 'mimeType' | 'bytes'>;

/** Whether a slot's texels are colours, which are stored as sRGB, rather than data. */
export function isColorSlot(slot: TextureSlot): boolean {
  return slot === 'colorMap' || slot === 'emissiveMap';
}

export function drawsAnything({ mesh }: ModelPart): boolean {
  const kind = primitiveKind(mesh.topology);
  return (
    (kind === 'triangles' ? triangleCount(mesh) : (kind === 'lines' ? lineIndices : cornerIndices)(mesh).length) > 0
  );
}

export function materialsOfPart(part: ModelPart): Material[] {
  return [part.material, ...Object.values(part.colorations ?? {})];
}

export function materialsOf(model: Model): Material[] {
  return [...new Set(model.nodes.flatMap((node) => node.parts.flatMap(materialsOfPart)))];
}

/** A name from a model as part of a file name that every system and reader takes. */
export function safeFileStem(name: string, fallback: string): string {
  const stem = name
    .replace(/\.(png|jpe?g)$/i, '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '_')
    .slice(0, 64)
    .replace(/^[_-]+|_+$/g, '');
  return /^(con|prn|aux|nul|(com|lpt)\d|)$/i.test(stem) ? fallback : stem;
}

/** One file being written: what it had to leave out, and the files that go beside it. */
export class Writing {
  /** The file's name without its extension. Side files' names start with it. */
  readonly stem: string;
  readonly sideFiles = new Map<string, Uint8Array>();
  readonly warnings = new Set<string>();
  readonly #unique = createNamer(looseKey);

  constructor(stem: string) {
    this.stem = stem;
  }

  warn(reason: string): void {
    this.warnings.add(oneLine(reason));
  }

  /** Returns the name that the file got. */
  addSideFile(stem: string, extension: string, bytes: Uint8Array): string {
    const name = `${this.#unique(stem)}.${extension}`;
    this.sideFiles.set(name, bytes);
    return name;
  }

  /** Other programs would turn or tint the image as its metadata says, so that is left out. */
  addTextureFile(name: string, { mimeType, bytes }: ImageFile): string {
    const stem = `${safeFileStem(this.stem, 'model')}-${safeFileStem(name, 'texture')}`;
    return this.addSideFile(stem, mimeType.slice('image/'.length).replace('jpeg', 'jpg'), stripMetadata(bytes));
  }

  /** Undefined, with a warning, if the image cannot be decoded. */
  decode(image: Image): Promise<PixelImage | undefined> {
    return decodeTexture(image, (reason) => this.warn(reason));
  }

  /** The image as it is if it is PNG or of a type to `keep`, and otherwise converted to PNG. */
  async toImageFile(image: Image, isColor: boolean, keep: readonly string[]): Promise<ImageFile | undefined> {
    const mimeType = 'bytes' in image ? findImageType(image.bytes) : undefined;
    if ('bytes' in image && mimeType && ['image/png', ...keep].includes(mimeType))
      return { mimeType, bytes: image.bytes };
    const decoded = await this.decode(image);
    if (!decoded) return undefined;
    let { pixels } = decoded;
    if (pixels instanceof Float32Array) {
      if (pixels.some((value) => value > 1))
        this.warn(`texture ${quote(image.name)} is clipped to 1, as PNG holds no more`);
      pixels = quantizePixels(pixels, isColor);
    }
    return { mimeType: 'image/png', bytes: encodePng({ ...decoded, pixels }) };
  }
}
