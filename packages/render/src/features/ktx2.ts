import { decodeImage } from '@tickwork/formats';
import type { EncodedImage } from '@tickwork/scene';
import type { Gpu } from '../gpu/gpu.ts';
import { uploadPixels } from '../gpu/upload-image.ts';

export async function uploadKtx2(gpu: Gpu, image: EncodedImage, srgb: boolean): Promise<GPUTexture> {
  return uploadPixels(gpu, await decodeImage(image), srgb);
}
