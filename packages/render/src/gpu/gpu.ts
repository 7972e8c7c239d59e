import type { RenderStats } from '../display.ts';
import { sharedWgsl } from './layouts.ts';

export interface FrameTiming {
  /** The timestamp for the frame's first pass. Later calls give `undefined`. */
  takeStart(): GPUComputePassTimestampWrites | undefined;
  /** The timestamp for each pass that may be the frame's last. */
  readonly end: GPURenderPassTimestampWrites;
  /** Call once the frame is submitted. Resolves to milliseconds, or to `undefined` if the measurement failed. */
  read(): Promise<number | undefined>;
}

/** A device, and the bookkeeping for everything that is made on it. */
export interface Gpu {
  readonly device: GPUDevice;
  stats: RenderStats;
  /** Work that a complete frame waits for. None of it rejects. */
  readonly pending: Set<Promise<void>>;
  /** Failures that `whenDrawn` has yet to report. */
  readonly faults: Error[];
  readonly pipelines: Map<string, GPURenderPipeline | undefined>;
  /** How many of those are still compiling. */
  compiling: number;
  readonly locals: Map<unknown, unknown>;
  /** Something that the shared bind groups or the bundles refer to has been replaced. */
  stale: boolean;
  /** Present while a frame that is being timed is encoded. */
  timing?: FrameTiming;
  disposed: boolean;
}

export function createGpu(device: GPUDevice, stats: RenderStats): Gpu {
  const gpu: Gpu = {
    device,
    stats,
    pending: new Set(),
    faults: [],
    pipelines: new Map(),
    compiling: 0,
    locals: new Map(),
    stale: true,
    disposed: false,
  };
  device.addEventListener('uncapturederror', ({ error }) => {
    if (gpu.faults.length === 0) gpu.faults.push(new Error(`WebGPU: ${error.message}`));
  });
  return gpu;
}

/** Something that each device has one of, made on first use. */
export function perGpu<Value>(create: (gpu: Gpu) => Value): (gpu: Gpu) => Value {
  return (gpu) => {
    let value = gpu.locals.get(create);
    if (value === undefined) gpu.locals.set(create, (value = create(gpu)));
    return value as Value;
  };
}

/** Waits until the device has done its work and, if it is lost, has said so. In Firefox the errors of a lost device come first. */
export async function waitForDevice({ device }: Gpu): Promise<void> {
  await device.queue.onSubmittedWorkDone().catch(() => {});
  // `lost` may settle at any time after the loss. A buffer with no usage tells now: only a lost device finds no error in it.
  device.pushErrorScope('validation');
  device.createBuffer({ size: 0, usage: 0 }).destroy();
  if ((await device.popErrorScope().catch(() => 'unknown')) === null) await device.lost;
}

/** Makes a complete frame wait for some work, and reports its failure. The game goes on either way. */
export function track(gpu: Gpu, work: Promise<unknown>): void {
  const settled: Promise<void> = work
    .catch(async (error: Error) => {
      await waitForDevice(gpu);
      if (gpu.disposed) return;
      console.error(error.message);
      gpu.faults.push(error);
    })
    .then(() => void gpu.pending.delete(settled));
  gpu.pending.add(settled);
}

/** Code that a game downloads only if it needs it. The function gives `undefined` until it has come. */
export function onDemand<Module>(load: () => Promise<Module>): (gpu: Gpu) => Module | undefined {
  const slotOf = perGpu((gpu) => {
    const slot: { module?: Module } = {};
    track(
      gpu,
      load().then((module) => (slot.module = module)),
    );
    return slot;
  });
  return (gpu) => slotOf(gpu).module;
}

/** Pipelines compile in the background, so that a running game never stalls: this is `undefined` until then. */
export function pipelineFor(
  gpu: Gpu,
  key: string,
  describe: () => GPURenderPipelineDescriptor,
): GPURenderPipeline | undefined {
  if (!gpu.pipelines.has(key)) {
    gpu.pipelines.set(key, undefined);
    const compiled = gpu.device.createRenderPipelineAsync({ label: key, ...describe() });
    gpu.compiling++;
    track(
      gpu,
      compiled.then((pipeline) => gpu.pipelines.set(key, pipeline)).finally(() => gpu.compiling--),
    );
  }
  return gpu.pipelines.get(key);
}

export function computePipeline({ device }: Gpu, label: string, wgsl: string): GPUComputePipeline {
  const module = device.createShaderModule({ label, code: sharedWgsl() + wgsl });
  return device.createComputePipeline({ label, layout: 'auto', compute: { module } });
}

/** A frame starts with a compute pass, so its GPU time starts here. */
export function beginComputePass({ timing }: Gpu, encoder: GPUCommandEncoder): GPUComputePassEncoder {
  return encoder.beginComputePass({ timestampWrites: timing?.takeStart() });
}

/** Binds resources in order, from binding 0. */
export function bindGroup(
  gpu: Gpu,
  layout: GPUBindGroupLayout,
  resources: (GPUBuffer | GPUBindingResource)[],
): GPUBindGroup {
  const entries = resources.map((resource, binding) => ({
    binding,
    resource: resource instanceof GPUBuffer ? { buffer: resource } : resource,
  }));
  return gpu.device.createBindGroup({ layout, entries });
}

export type LayoutEntry = Omit<GPUBindGroupLayoutEntry, 'binding'>;

export function bindGroupLayout(gpu: Gpu, entries: LayoutEntry[]): GPUBindGroupLayout {
  return gpu.device.createBindGroupLayout({ entries: entries.map((entry, binding) => ({ ...entry, binding })) });
}
