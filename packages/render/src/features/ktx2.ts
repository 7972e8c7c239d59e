// Keeps a KTX2 texture compressed where the device has a format for it, and otherwise decodes it to pixels.
import { decodeImage, loadBasis } from '@tickwork/formats';
import type { EncodedImage } from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { createGpuTexture } from '../gpu/memory.ts';
import { uploadPixels } from '../gpu/upload-image.ts';

/** A format of 4×4 blocks: the feature that it needs, its name without `-srgb`, and the bytes in a block. */
type BlockFormat = [feature: 'bc' | 'astc' | 'etc2', name: string, blockBytes: number];

/** By Vulkan's number for the linear variant. The sRGB one is the next. */
const NATIVE_FORMATS: Record<number, BlockFormat | undefined> = {
  131: ['bc', 'bc1-rgba-unorm', 8],
  133: ['bc', 'bc1-rgba-unorm', 8],
  135: ['bc', 'bc2-rgba-unorm', 16],
  137: ['bc', 'bc3-rgba-unorm', 16],
  145: ['bc', 'bc7-rgba-unorm', 16],
  147: ['etc2', 'etc2-rgb8unorm', 8],
  149: ['etc2', 'etc2-rgb8a1unorm', 8],
  151: ['etc2', 'etc2-rgba8unorm', 16],
  157: ['astc', 'astc-4x4-unorm', 16],
};

/** What Basis Universal can become, best first, with the transcoder's number for each. */
const TRANSCODED_FORMATS: [BlockFormat, number][] = [
  [NATIVE_FORMATS[157]!, 10],
  [NATIVE_FORMATS[145]!, 6],
  [NATIVE_FORMATS[151]!, 1],
];

/** Byte offsets in the header, which a record of 24 bytes for each level follows. */
const AT = { format: 12, width: 20, height: 24, levels: 40, scheme: 44, keys: 56, keysLength: 60, firstLevel: 80 };

interface Blocks {
  format: BlockFormat;
  levels: Uint8Array[];
}

async function readBlocks(
  gpu: Gpu,
  bytes: Uint8Array,
  field: (at: number) => number,
  levelBytes: (level: number, format: BlockFormat) => number,
): Promise<Blocks | undefined> {
  const isSupported = ([feature]: BlockFormat): boolean => gpu.device.features.has(`texture-compression-${feature}`);
  const numbers = Array.from(
    { length: Math.min(Math.max(1, field(AT.levels)), 32 - Math.clz32(field(AT.width) | field(AT.height))) },
    (_, level) => level,
  );
  if (field(AT.format) !== 0) {
    const format = NATIVE_FORMATS[(field(AT.format) - 1) | 1];
    if (!format || !isSupported(format) || field(AT.scheme) !== 0) return undefined;
    const levels = numbers.map((level) =>
      bytes.subarray(field(AT.firstLevel + level * 24)).subarray(0, levelBytes(level, format)),
    );
    return levels.every(({ length }, level) => length === levelBytes(level, format)) ? { format, levels } : undefined;
  }
  const [format, target] = TRANSCODED_FORMATS.find(([candidate]) => isSupported(candidate)) ?? [];
  if (!format) return undefined;
  const basis = await loadBasis();
  basis.initializeBasis();
  const file = new basis.KTX2File(bytes);
  if (!file.isValid() || file.isHDR?.() || !file.startTranscoding()) return undefined;
  const levels = numbers.map((level) => new Uint8Array(levelBytes(level, format)));
  return levels.every((out, level) => file.transcodeImage(out, level, 0, 0, target!, 0, -1, -1))
    ? { format, levels }
    : undefined;
}

async function uploadCompressed(
  gpu: Gpu,
  { name, bytes }: EncodedImage,
  srgb: boolean,
): Promise<GPUTexture | undefined> {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const field = (at: number): number => (at + 4 <= bytes.length ? header.getUint32(at, true) : 0);
  const size = [field(AT.width), field(AT.height)];
  const keys = new TextDecoder().decode(bytes.subarray(field(AT.keys)).subarray(0, field(AT.keysLength)));
  // Blocks cannot be turned over or swizzled, and WebGPU takes only whole ones.
  if (/KTXorientation.(?!rd)|KTXswizzle.(?!rgba)/.test(keys)) return undefined;
  if (size.some((side) => side === 0 || side % 4 !== 0 || side > gpu.device.limits.maxTextureDimension2D))
    return undefined;
  const blocksAt = (level: number): number[] => size.map((side) => Math.ceil(Math.max(1, side >> level) / 4));
  const blocks = await readBlocks(
    gpu,
    bytes,
    field,
    (level, [, , blockBytes]) => blocksAt(level)[0] * blocksAt(level)[1] * blockBytes,
  );
  if (!blocks) return undefined;

  const [, formatName, blockBytes] = blocks.format;
  const format = `${formatName}${srgb ? '-srgb' : ''}` as GPUTextureFormat;
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = createGpuTexture(
    gpu,
    { label: name, size, format, mipLevelCount: blocks.levels.length, usage },
    blockBytes / 16,
  );
  blocks.levels.forEach((level, mipLevel) => {
    const [across, down] = blocksAt(mipLevel);
    gpu.device.queue.writeTexture(
      { texture, mipLevel },
      level as Uint8Array<ArrayBuffer>,
      { bytesPerRow: across * blockBytes },
      [across * 4, down * 4],
    );
    gpu.stats.bytesUploaded += level.length;
  });
  return texture;
}

export async function uploadKtx2(gpu: Gpu, image: EncodedImage, srgb: boolean): Promise<GPUTexture> {
  return (await uploadCompressed(gpu, image, srgb)) ?? uploadPixels(gpu, await decodeImage(image), srgb);
}
