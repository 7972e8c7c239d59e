import { WebGpuUnavailableError } from '../unavailable.ts';

/** Each is used where the adapter has it. */
const FEATURES = [
  'texture-compression-bc',
  'texture-compression-astc',
  'texture-compression-etc2',
  'timestamp-query',
  'rg11b10ufloat-renderable',
] as const;

async function missingWebGpu(): Promise<Error> {
  const advice = await import('../features/webgpu-advice.ts').then(
    ({ adviseVisitor }) => ` ${adviseVisitor()}`,
    () => '',
  );
  return new WebGpuUnavailableError(`This page draws with WebGPU, which is not available here.${advice}`);
}

/** An adapter gives one device, so each request starts from a new one. */
export async function requestDevice(): Promise<GPUDevice> {
  const adapter = await globalThis.navigator?.gpu
    ?.requestAdapter({ powerPreference: 'high-performance' })
    .catch(() => null);
  if (!adapter) throw await missingWebGpu();
  // Nothing needs more than the default limits. Larger buffers only raise the size of the largest mesh.
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const request = adapter.requestDevice({
    requiredFeatures: FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
  });
  return request.catch((cause: Error) => {
    throw new WebGpuUnavailableError(`The graphics card could not be started: ${cause.message}`, { cause });
  });
}
