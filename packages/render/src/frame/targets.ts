// The textures that a camera draws into. Cameras are drawn one after another, so those of one size share them.
import { perGpu, type Gpu } from '../gpu/gpu.ts';
import { DEPTH_FORMAT } from '../gpu/layouts.ts';
import { createGpuTexture, destroy } from '../gpu/memory.ts';
import { colorFormats, type PassFormat } from '../gpu/mesh-pipeline.ts';

export interface Targets {
  /** The image, and then the glow if there is one. */
  readonly resolved: GPUTexture[];
  readonly image: GPUTextureView;
  readonly depth: GPUTexture;
  readonly depthView: GPUTextureView;
  readonly attachments: { view: GPUTextureView; resolveTarget?: GPUTextureView }[];
  /** All of the above, and what other passes add, to be destroyed together. */
  readonly textures: GPUTexture[];
  /** The bind group of `image`, for each pipeline that shows it. */
  readonly groups: Map<GPURenderPipeline, GPUBindGroup>;
  used: boolean;
}

const targetsOf = perGpu(() => new Map<string, Targets>());

function createTargets(gpu: Gpu, size: number[], pass: PassFormat, isKept: boolean): Targets {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST, TRANSIENT_ATTACHMENT = 0 } = GPUTextureUsage;
  const { samples } = pass;
  const textures: GPUTexture[] = [];
  const create = (label: string, format: GPUTextureFormat, sampleCount: number, usage: number): GPUTexture => {
    textures.push(createGpuTexture(gpu, { label, size, format, sampleCount, usage: usage | RENDER_ATTACHMENT }));
    return textures.at(-1)!;
  };
  const resolved = colorFormats(pass).map((format, index) =>
    create(index === 0 ? 'image' : 'glow', format, 1, TEXTURE_BINDING | COPY_SRC | COPY_DST),
  );
  // A phone's GPU draws in tiles, and need give no memory to an attachment that lasts for only one pass.
  const transient = isKept ? 0 : TRANSIENT_ATTACHMENT;
  const depth = create('depth', DEPTH_FORMAT, samples, transient || TEXTURE_BINDING);
  const attachments = resolved.map((texture) =>
    samples > 1
      ? {
          view: create('samples', texture.format, samples, transient).createView(),
          resolveTarget: texture.createView(),
        }
      : { view: texture.createView() },
  );
  return {
    resolved,
    image: resolved[0].createView(),
    depth,
    depthView: depth.createView(),
    attachments,
    textures,
    groups: new Map(),
    used: true,
  };
}

/** `isKept` says that the samples and the depth must outlast a pass, as a game's own passes need. */
export function targetsFor(gpu: Gpu, size: number[], format: PassFormat, isKept: boolean): Targets {
  const key = `${size.join()} ${format.samples} ${format.glow} ${isKept}`;
  const targets = targetsOf(gpu).get(key) ?? createTargets(gpu, size, format, isKept);
  targetsOf(gpu).set(key, targets);
  targets.used = true;
  return targets;
}

/** Frees those that the frame just submitted did not use. */
export function sweepTargets(gpu: Gpu): void {
  for (const [key, targets] of targetsOf(gpu)) {
    if (!targets.used) {
      for (const texture of targets.textures) destroy(gpu, texture);
      targetsOf(gpu).delete(key);
    }
    targets.used = false;
  }
}

export interface TargetPassOptions {
  /** Starts from this colour, and not from what is there. */
  clear?: GPUColor;
  /** Whether a later pass goes on from the samples and the depth. */
  keep: boolean;
}

export function beginTargetPass(
  encoder: GPUCommandEncoder,
  targets: Targets,
  { clear, keep }: TargetPassOptions,
): GPURenderPassEncoder {
  const loadOp = clear ? 'clear' : 'load';
  return encoder.beginRenderPass({
    colorAttachments: targets.attachments.map((attachment, index) => ({
      view: attachment.view,
      resolveTarget: attachment.resolveTarget,
      loadOp,
      clearValue: index === 0 ? clear : undefined,
      storeOp: keep || !attachment.resolveTarget ? 'store' : 'discard',
    })),
    depthStencilAttachment: {
      view: targets.depthView,
      depthLoadOp: loadOp,
      depthClearValue: 0,
      depthStoreOp: keep ? 'store' : 'discard',
    },
  });
}
