import { query } from '@tickwork/core';
import { listViews, updateDirtyEntities, screenOf, type CameraView } from '@tickwork/scene';
import { TextLabel } from '../components.ts';
import { onDemand, perGpu } from '../gpu/gpu.ts';
import { imageOf } from '../gpu/images.ts';
import { CASCADES, VIEW } from '../gpu/layouts.ts';
import { encodeMipmaps } from '../gpu/mipmaps.ts';
import { levelView } from '../gpu/screen-pass.ts';
import { areFinite } from '../scene/finite.ts';
import { syncBatches, syncEntities } from '../scene/sync.ts';
import { applySettings } from './apply-settings.ts';
import { recordBundles } from './bundles.ts';
import { decodeSrgb, parseCssColor } from './css-color.ts';
import { drawView, sorterFor } from './draw-view.ts';
import { present, presentPipeline, type Destination } from './present.ts';
import type { Renderer } from './renderer.ts';
import { sweepTargets, targetsFor } from './targets.ts';
import { lightClusters } from './view-pass.ts';
import { viewUniforms } from './view-uniforms.ts';

const labels = onDemand(() => import('../features/labels.ts'));
const gpuTimer = onDemand(() => import('../features/gpu-timer.ts'));

const LABELS = [TextLabel];

const backgroundOf = perGpu(() => ({ css: 'sky', clears: clearValues([0, 0, 0, 1]) }));

/** The background as each kind of texture holds it. */
function clearValues(color: number[]): Record<Destination | 'image', number[]> {
  const alpha = color[3];
  const mapped = (change: (value: number) => number): number[] => [...color.slice(0, 3).map(change), alpha];
  return {
    image: mapped((value) => decodeSrgb(value) * alpha),
    canvas: mapped((value) => value * alpha),
    capture: color,
    texture: mapped(decodeSrgb),
  };
}

/** Left, top, width and height in whole pixels, so that neighbouring viewports meet exactly. */
function pixelArea(
  { viewport: [left, top, width, height] }: CameraView,
  surface: { width: number; height: number },
): number[] {
  const edge = (fraction: number, length: number): number =>
    Math.min(Math.max(Math.round(fraction * length), 0), length);
  const [x, y] = [edge(left, surface.width), edge(top, surface.height)];
  return [x, y, edge(left + width, surface.width) - x, edge(top + height, surface.height) - y];
}

/** Says whether it drew. `scale` is the render scale. With `capture`, the image goes there as well as to the canvas. */
export function drawFrame(renderer: Renderer, scale: number, capture?: GPUTexture): boolean {
  const { world, gpu, display, context, lights } = renderer;
  renderer.frame++;
  renderer.passes = 0;
  updateDirtyEntities(world);
  syncEntities(renderer);

  const pixelRatio = (context.canvas.width / screenOf(world).width) * scale;
  const outputOf = ({ output }: CameraView): GPUTexture | undefined =>
    output && imageOf(gpu, display, output, true).texture;
  const views: CameraView[] = [];
  const areas: number[][] = [];
  /** The width and height that each view is drawn at. */
  const sizes: number[][] = [];
  for (const view of listViews(world)) {
    const area = pixelArea(view, outputOf(view) ?? context.canvas);
    if (!(area[2] > 0 && area[3] > 0 && areFinite(view.viewProjection, 0, 16))) continue;
    views.push(view);
    areas.push(area);
    sizes.push([area[2], area[3]].map((side) => (view.output ? side : Math.max(1, Math.round(side * scale)))));
  }
  if (query(world, LABELS).length > 0) labels(gpu)?.updateLabels(renderer, views, sizes, pixelRatio);
  lights.gather(views, display.settings);
  applySettings(renderer);
  syncBatches(renderer);
  const uniforms = views.map((view, index) =>
    viewUniforms(renderer, view, index, sizes[index], view.output ? 1 : pixelRatio),
  );
  renderer.shadows.plan(renderer, views, uniforms);
  lights.upload();

  const canPresent = presentPipeline(gpu, 'canvas');
  if (capture) presentPipeline(gpu, 'capture');
  // These downloads then start while the pipelines compile.
  if (lights.hasPointOrSpotLights) lightClusters(gpu);
  if (renderer.holding) sorterFor(renderer);
  renderer.holding &&= gpu.compiling > 0;
  if (renderer.holding || !canPresent) return false;
  // A shadow map can take two passes, and a point light has six maps.
  renderer.viewSlots.fit((views.length * (1 + CASCADES * 2) + display.settings.shadowLights * 12) * VIEW.words);
  if (gpu.stale) renderer.recording = recordBundles(renderer);
  gpu.stale = false;

  const { measureGpuTime, renderScale } = display.settings;
  const isTimed = (measureGpuTime || renderScale === 'auto') && gpu.device.features.has('timestamp-query');
  if (!isTimed) gpu.stats.gpuTime = undefined;
  gpu.timing = isTimed && views.length > 0 ? gpuTimer(gpu)?.timeFrame(gpu) : undefined;
  const encoder = gpu.device.createCommandEncoder();
  renderer.motion.encode(encoder);
  const background = backgroundOf(gpu);
  const css = display.settings.background;
  if (css !== background.css)
    Object.assign(background, { css, clears: clearValues(parseCssColor(css === 'sky' ? 'black' : css)) });
  const { clears } = background;
  const canvas = context.getCurrentTexture();
  const begun = new Set<GPUTexture>();
  views.forEach((view, index) => {
    const area = areas[index];
    const targets = targetsFor(
      gpu,
      sizes[index],
      renderer.format,
      display.passes.before.size + display.passes.after.size > 0,
    );
    drawView(renderer, encoder, { view, index, uniforms: uniforms[index], targets, clear: clears.image });
    const show = (destination: Destination, texture: GPUTexture): void => {
      const loadOp = begun.has(texture) ? 'load' : 'clear';
      begun.add(texture);
      present(
        gpu,
        encoder,
        targets,
        destination,
        texture.mipLevelCount > 1 ? levelView(texture, 0) : texture.createView(),
        {
          area,
          loadOp,
          clearValue: clears[destination],
          timestampWrites: gpu.timing?.end,
        },
      );
    };
    const output = outputOf(view);
    if (!view.output) show('canvas', canvas);
    if (!view.output && capture) show('capture', capture);
    if (output) show('texture', output);
    if (output) encodeMipmaps(gpu, encoder, output);
  });
  gpu.device.queue.submit([encoder.finish()]);
  if (gpu.timing)
    renderer.timed = gpu.timing.read().then((time) => void (gpu.stats.gpuTime = time ?? gpu.stats.gpuTime));
  sweepTargets(gpu);
  screenOf(world).drawn = views;
  gpu.stats.frames++;
  return true;
}
