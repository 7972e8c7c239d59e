// Times a frame on the GPU, from the start of its first pass to the end of its last, with timestamp queries.
import { perGpu, type FrameTiming, type Gpu } from '../gpu/gpu.ts';
import { createBuffer } from '../gpu/memory.ts';

const TIMESTAMP_BYTES = 8;

const storeOf = perGpu((gpu) => {
  const { QUERY_RESOLVE, COPY_SRC, MAP_READ } = GPUBufferUsage;
  return {
    querySet: gpu.device.createQuerySet({ type: 'timestamp', count: 2 }),
    resolved: createBuffer(gpu, 'timestamps', 2 * TIMESTAMP_BYTES, QUERY_RESOLVE | COPY_SRC),
    readable: createBuffer(gpu, 'timestamps to read', 2 * TIMESTAMP_BYTES, MAP_READ),
  };
});

/** `undefined` while an earlier frame's time is still being read, so that measuring never waits for the GPU. */
export function timeFrame(gpu: Gpu): FrameTiming | undefined {
  const { querySet, resolved, readable } = storeOf(gpu);
  if (readable.mapState !== 'unmapped') return undefined;
  const starts = [{ querySet, beginningOfPassWriteIndex: 0 }];
  return {
    takeStart: () => starts.pop(),
    end: { querySet, endOfPassWriteIndex: 1 },
    async read() {
      const encoder = gpu.device.createCommandEncoder();
      encoder.resolveQuerySet(querySet, 0, 2, resolved, 0);
      encoder.copyBufferToBuffer(resolved, 0, readable, 0, readable.size);
      gpu.device.queue.submit([encoder.finish()]);
      try {
        await readable.mapAsync(GPUMapMode.READ);
        const [start, end] = new BigUint64Array(readable.getMappedRange());
        readable.unmap();
        // A GPU may reset its counter between the two, or leave one unwritten.
        return start > 0 && end >= start ? Number(end - start) / 1e6 : undefined;
      } catch {
        // The device was lost.
        return undefined;
      }
    },
  };
}
