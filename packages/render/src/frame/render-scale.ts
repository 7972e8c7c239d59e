import type { App } from '@tickwork/core';
import { onDemand } from '../gpu/gpu.ts';
import type { Renderer } from './renderer.ts';

const autoScale = onDemand(() => import('../features/auto-scale.ts'));

/** The render scale for a frame of the game's loop. Under `'auto'` it also takes the last frame's times into account. */
export function adaptScale({ world, clock, stats }: App, renderer: Renderer): number {
  const { gpu, display } = renderer;
  const { renderScale, minRenderScale, targetFrameRate } = display.settings;
  if (renderScale !== 'auto') {
    renderer.autoScale = undefined;
    return renderScale;
  }
  const auto = (renderer.autoScale ??= { scale: 1 });
  auto.control ??= autoScale(gpu)?.createScaleController();
  const interval = world.time.frameStep * 1000;
  // Frames are slow while things load, and in a hidden tab, for reasons of their own.
  if (auto.control && interval > 0 && gpu.pending.size === 0 && !globalThis.document?.hidden)
    auto.scale = auto.control(
      { interval, cpuTime: stats.frameTime, gpuTime: gpu.stats.gpuTime },
      { minScale: minRenderScale, budget: 1000 / Math.min(targetFrameRate, clock.maxFrameRate) },
    );
  return auto.scale;
}

/** The render scale for `whenDrawn` and `screenshot`, whose frame must not depend on the machine's speed. */
export function stillScale({ display: { settings } }: Renderer): number {
  return settings.renderScale === 'auto' ? 1 : settings.renderScale;
}
