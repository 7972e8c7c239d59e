import { COLOR_FORMAT } from '../gpu/layouts.ts';
import { skyPipeline } from '../gpu/mesh-pipeline.ts';
import { dropPipelines } from '../scene/prepare.ts';
import { TONE_MAPPINGS } from '../settings.ts';
import type { Renderer } from './renderer.ts';

/** The glow is blurred and needs no alpha, so it can do with half the bytes of the image. */
function glowFormat({ features }: GPUDevice): GPUTextureFormat {
  return features.has('rg11b10ufloat-renderable') ? 'rg11b10ufloat' : COLOR_FORMAT;
}

/** Starts on the pipelines that the display's settings and the frame's lights call for. */
export function applySettings(renderer: Renderer): void {
  const { gpu, format, lighting, instances, lights, environment } = renderer;
  const { msaa, bloom, shadows, toneMapping, background } = renderer.display.settings;
  const glow = bloom > 0 ? glowFormat(gpu.device) : undefined;
  if (format.samples !== (msaa ? 4 : 1) || format.glow !== glow) {
    renderer.format = { samples: msaa ? 4 : 1, glow };
    gpu.stale = renderer.holding = true;
    instances.batches.forEach(dropPipelines);
  }

  environment.update(renderer.display.settings.environment);
  const wanted = {
    TONE_MAPPING: TONE_MAPPINGS.indexOf(toneMapping),
    SHADOWED: Number(shadows),
    ENVIRONMENT: Number(environment.levels > 0),
    POINT_OR_SPOT: Number(lights.hasPointOrSpotLights),
  };
  // The sky has no old pipeline to go on with, as batches do.
  renderer.holding ||= wanted.ENVIRONMENT !== lighting.ENVIRONMENT || wanted.TONE_MAPPING !== lighting.TONE_MAPPING;
  if (renderer.holding || wanted.SHADOWED !== lighting.SHADOWED || wanted.POINT_OR_SPOT !== lighting.POINT_OR_SPOT) {
    renderer.lighting = wanted;
    for (const batch of instances.batches.values()) batch.prepared = false;
  }
  if (background === 'sky') skyPipeline(gpu, renderer.format, renderer.lighting);
}
