import type { Canvas } from '../display.ts';
import type { Pixels } from '../frame/frame.ts';

/** A texture that a screenshot is drawn into. The canvas will not do: it is premultiplied, and is cleared once shown. */
export interface Capture {
  readonly texture: GPUTexture;
  /** `undefined` if the device was lost. */
  read(): Promise<Pixels | undefined>;
}

const ROW_ALIGNMENT = 256;

export function createCapture(device: GPUDevice, { width, height }: Canvas): Capture {
  const size = [width, height];
  const texture = device.createTexture({
    size,
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  async function read(): Promise<Pixels | undefined> {
    const bytesPerRow = Math.ceil((width * 4) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
    const buffer = device.createBuffer({
      size: bytesPerRow * height,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);
    device.queue.submit([encoder.finish()]);
    try {
      await buffer.mapAsync(GPUMapMode.READ);
      const rows = new Uint8Array(buffer.getMappedRange());
      const pixels = new Uint8Array(width * height * 4);
      for (let row = 0; row < height; row++)
        pixels.set(rows.subarray(row * bytesPerRow, row * bytesPerRow + width * 4), row * width * 4);
      return { width, height, pixels };
    } catch (error) {
      if ((error as Error).name !== 'AbortError') throw error;
      return undefined;
    } finally {
      buffer.destroy();
    }
  }
  return { texture, read };
}
