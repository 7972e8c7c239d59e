// Buffers and textures, counted in the statistics.
import { perGpu, type Gpu } from './gpu.ts';

const sizesOf = perGpu(() => new Map<GPUBuffer | GPUTexture, number>());

function count<Resource extends GPUBuffer | GPUTexture>(gpu: Gpu, resource: Resource, bytes: number): Resource {
  sizesOf(gpu).set(resource, bytes);
  gpu.stats.gpuBytes += bytes;
  return resource;
}

export function createBuffer(gpu: Gpu, label: string, size: number, usage: number): GPUBuffer {
  return count(gpu, gpu.device.createBuffer({ label, size, usage: usage | GPUBufferUsage.COPY_DST }), size);
}

export function createGpuTexture(gpu: Gpu, descriptor: GPUTextureDescriptor, texelBytes?: number): GPUTexture {
  const texture = gpu.device.createTexture(descriptor);
  const texels = texture.width * texture.height * texture.depthOrArrayLayers * texture.sampleCount;
  texelBytes ??= texture.format === 'rgba16float' ? 8 : 4;
  return count(gpu, texture, Math.round(texels * texelBytes * (texture.mipLevelCount > 1 ? 4 / 3 : 1)));
}

export function destroy(gpu: Gpu, resource: GPUBuffer | GPUTexture | undefined): void {
  if (!resource) return;
  gpu.stats.gpuBytes -= sizesOf(gpu).get(resource) ?? 0;
  sizesOf(gpu).delete(resource);
  resource.destroy();
  gpu.stale = true;
}

export type Words = Uint32Array | Float32Array | Int32Array;

/** Uploads `words` of `data`, from word `from`, to word `to` of a buffer. */
export function write(
  gpu: Gpu,
  buffer: GPUBuffer,
  to: number,
  data: Words,
  from = 0,
  words = data.length - from,
): void {
  gpu.device.queue.writeBuffer(buffer, to * 4, data.buffer as ArrayBuffer, data.byteOffset + from * 4, words * 4);
  gpu.stats.bytesUploaded += words * 4;
}

export function nextPowerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, value)));
}

export interface GrowingBuffer {
  /** For a buffer with a row for each entity: the `gapStart` of the rows that it holds. */
  gapStart?: number;
  buffer: GPUBuffer;
  /** Makes room for so many words. Says whether that took a new buffer, which is empty. */
  fit(words: number): boolean;
}

const LEAST_WORDS = 256;

export function createGrowingBuffer(gpu: Gpu, label: string, usage: number): GrowingBuffer {
  const growing: GrowingBuffer = {
    buffer: createBuffer(gpu, label, LEAST_WORDS * 4, usage),
    fit(words) {
      if (words * 4 <= growing.buffer.size) return false;
      destroy(gpu, growing.buffer);
      growing.buffer = createBuffer(gpu, label, nextPowerOfTwo(words) * 4, usage);
      return true;
    },
  };
  return growing;
}

/** A buffer that remembers what it holds, so that writing the same again uploads nothing. */
export interface SyncedBuffer {
  readonly buffer: GPUBuffer;
  /** Makes room for so many words, keeping the contents. */
  fit(words: number): void;
  put(to: number, data: Uint32Array, words?: number): void;
}

export function createSyncedBuffer(gpu: Gpu, label: string, usage: number): SyncedBuffer {
  const growing = createGrowingBuffer(gpu, label, usage);
  let held = new Uint32Array(LEAST_WORDS);
  function fit(words: number): void {
    if (!growing.fit(words)) return;
    write(gpu, growing.buffer, 0, held);
    const larger = new Uint32Array(growing.buffer.size / 4);
    larger.set(held);
    held = larger;
  }
  return {
    get buffer() {
      return growing.buffer;
    },
    fit,
    put(to, data, words = data.length) {
      fit(to + words);
      let start = 0;
      let end = words;
      while (start < end && data[start] === held[to + start]) start++;
      while (start < end && data[end - 1] === held[to + end - 1]) end--;
      if (start === end) return;
      for (let at = start; at < end; at++) held[to + at] = data[at];
      write(gpu, growing.buffer, to + start, data, start, end - start);
    },
  };
}
