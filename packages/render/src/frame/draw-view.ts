// One camera's image: opaque batches, the sky, the transparent queue, debug lines, then the overlay.
import { engineOf } from '@tickwork/core';
import type { CameraView } from '@tickwork/scene';
import { onDemand } from '../gpu/gpu.ts';
import { VIEW } from '../gpu/layouts.ts';
import { passState, skyPipeline } from '../gpu/mesh-pipeline.ts';
import type { Block } from '../gpu/struct.ts';
import type { Frame } from './frame.ts';
import type { Renderer } from './renderer.ts';
import { beginTargetPass, type Targets } from './targets.ts';
import { beginView } from './view-pass.ts';

const bloom = onDemand(() => import('../features/bloom.ts'));
const debugLines = onDemand(() => import('../features/debug-lines.ts'));
const sorted = onDemand(() => import('../features/sorted.ts'));

/** The code that sorts and draws the transparent and overlay queues, if they hold anything and it has loaded. */
export function sorterFor({ world, gpu, instances, watcher }: Renderer): ReturnType<typeof sorted> {
  const count = engineOf(world).kernels.countBits(instances.roles.sorted.byteOffset, watcher.words);
  return count > 0 ? sorted(gpu) : undefined;
}

export interface ViewJob {
  view: CameraView;
  index: number;
  uniforms: Block;
  targets: Targets;
  /** Linear, and multiplied by alpha. */
  clear: number[];
}

function drawSky({ gpu, display, format, lighting, recording }: Renderer, pass: GPURenderPassEncoder): void {
  const pipeline = display.settings.background === 'sky' && skyPipeline(gpu, format, lighting);
  if (!pipeline) return;
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, recording!.scene);
  pass.draw(3);
}

/** What the game's own passes and hooks are given. */
function describeFrame(
  { world, gpu, format }: Renderer,
  encoder: GPUCommandEncoder,
  { view, uniforms, targets }: ViewJob,
): Frame {
  return {
    world,
    device: gpu.device,
    encoder,
    camera: view.camera,
    viewProjection: uniforms.f32.slice(VIEW.at.viewProjection, VIEW.at.viewProjection + 16),
    color: targets.resolved[0],
    depth: targets.depth,
    ...passState(format, 'none', 'test-and-write'),
    beginPass: () => beginTargetPass(encoder, targets, { keep: true }),
  };
}

export function drawView(renderer: Renderer, encoder: GPUCommandEncoder, job: ViewJob): void {
  const { view, index, uniforms, targets, clear } = job;
  const { gpu, display, format, lights } = renderer;
  const { before, after } = display.passes;
  const { lines } = display;
  let described: Frame | undefined;
  const frame = (): Frame => (described ??= describeFrame(renderer, encoder, job));
  // The game's passes can draw behind the scene only if the background is there first.
  const hasBackdrop = before.size > 0;
  const hasOverpass = after.size > 0;
  renderer.shadows.draw(renderer, encoder, index, uniforms);
  beginView(renderer, encoder, uniforms, lights.entities.length > lights.directional);
  if (hasBackdrop) {
    const backdrop = beginTargetPass(encoder, targets, { clear, keep: true });
    drawSky(renderer, backdrop);
    backdrop.end();
    for (const run of before) run(frame());
  }

  const sorter = sorterFor(renderer);
  const queues = sorter?.sortQueues(renderer, view, index);
  const { opaque } = renderer.recording!;
  const pass = beginTargetPass(encoder, targets, { clear: hasBackdrop ? undefined : clear, keep: hasOverpass });
  pass.executeBundles([opaque.bundle]);
  gpu.stats.drawCalls += opaque.draws;
  if (!hasBackdrop) drawSky(renderer, pass);
  if (queues) sorter!.drawRuns(renderer, pass, queues, queues.runs[0], frame);
  if (lines.tick.length + lines.frame.length + lines.shown.length + lines.next.length > 0)
    debugLines(gpu)?.paintLines(renderer, pass);
  if (queues) sorter!.drawRuns(renderer, pass, queues, queues.runs[1], frame);
  pass.end();

  if (hasOverpass) for (const run of after) run(frame());
  if (format.glow) bloom(gpu)?.addBloom(gpu, encoder, targets, display.settings.bloom);
}
