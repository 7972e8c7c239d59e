import type { PixelImage } from '@tickwork/scene';
import { onDemand, type Gpu } from '../gpu/gpu.ts';
import { COLOR_FORMAT } from '../gpu/layouts.ts';
import { createGpuTexture, destroy } from '../gpu/memory.ts';
import { smoothSampler } from '../gpu/samplers.ts';

/** The cube maps of the display's environment image. The built-in sky is a formula, and needs none. */
export interface Environment {
  /** Levels of roughness in the radiance map, or 0 while there is none. */
  levels: number;
  resources(): GPUBindingResource[];
  update(image: PixelImage | null): void;
}

const prefilter = onDemand(() => import('../features/prefilter.ts'));

export function createEnvironment(gpu: Gpu): Environment {
  const blank = createGpuTexture(gpu, {
    size: [1, 1, 6],
    format: COLOR_FORMAT,
    usage: GPUTextureUsage.TEXTURE_BINDING,
  });
  let shown: PixelImage | null = null;
  let cubes: GPUTexture[] | undefined;
  const environment: Environment = {
    levels: 0,
    resources: () => [
      ...(cubes ?? [blank, blank]).map((cube) => cube.createView({ dimension: 'cube' })),
      smoothSampler(gpu),
    ],
    update(image) {
      if (image === shown) return;
      const made = image ? prefilter(gpu)?.prefilterEnvironment(gpu, image) : undefined;
      if (image && !made) return;
      for (const cube of cubes ?? []) destroy(gpu, cube);
      [shown, cubes] = [image, made];
      environment.levels = cubes?.[0].mipLevelCount ?? 0;
      gpu.stale = true;
    },
  };
  return environment;
}
