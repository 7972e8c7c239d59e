import { usesMipmaps, type Texture, type Wrap } from '@tickwork/scene';
import { perGpu, type Gpu } from './gpu.ts';

export type Sampling = Pick<Texture, 'minFilter' | 'magFilter' | 'wrapU' | 'wrapV'>;

const ADDRESS_MODES: Record<Wrap, GPUAddressMode> = {
  repeat: 'repeat',
  clamp: 'clamp-to-edge',
  mirror: 'mirror-repeat',
};

/** For a filter with no mipmaps. It is not 0, or the GPU would take every texture to be magnified. */
const FIRST_LEVEL_ONLY = 0.25;

const samplersOf = perGpu(() => new Map<string, GPUSampler>());

export function samplerFor(gpu: Gpu, { minFilter, magFilter, wrapU, wrapV }: Sampling, anisotropy: number): GPUSampler {
  const key = `${minFilter} ${magFilter} ${wrapU} ${wrapV} ${anisotropy}`;
  const sampler =
    samplersOf(gpu).get(key) ??
    gpu.device.createSampler({
      minFilter: minFilter.startsWith('nearest') ? 'nearest' : 'linear',
      magFilter: magFilter === 'nearest' ? 'nearest' : 'linear',
      mipmapFilter: minFilter === 'trilinear' || minFilter === 'nearest-mipmap-blend' ? 'linear' : 'nearest',
      lodMaxClamp: usesMipmaps(minFilter) ? 32 : FIRST_LEVEL_ONLY,
      addressModeU: ADDRESS_MODES[wrapU],
      addressModeV: ADDRESS_MODES[wrapV],
      maxAnisotropy: minFilter === 'trilinear' && magFilter !== 'nearest' ? anisotropy : 1,
    });
  samplersOf(gpu).set(key, sampler);
  return sampler;
}

export const smoothSampler: (gpu: Gpu) => GPUSampler = perGpu((gpu) =>
  samplerFor(gpu, { minFilter: 'trilinear', magFilter: 'bilinear', wrapU: 'clamp', wrapV: 'clamp' }, 1),
);
