// A canvas and its device, through the loss of the device and the arrival of the next.
import { isInFrameStage, runFrameStage, type App } from '@tickwork/core';
import { screenOf } from '@tickwork/scene';
import { displayOf, emptyStats, takeFrameLines, type Attachment, type Canvas } from './display.ts';
import type { Capture } from './features/capture.ts';
import { checkCanvasSize, trackCanvasSize } from './frame/canvas-size.ts';
import { createRenderer, disposeRenderer } from './frame/create-renderer.ts';
import { drawFrame } from './frame/draw-frame.ts';
import type { Pixels } from './frame/frame.ts';
import { adaptScale, stillScale } from './frame/render-scale.ts';
import type { Renderer } from './frame/renderer.ts';
import { requestDevice } from './gpu/device.ts';
import { waitForDevice } from './gpu/gpu.ts';
import { removeMessage, showMessage, WebGpuUnavailableError } from './unavailable.ts';

/** Milliseconds to wait before each request for a new device: a driver that has crashed needs time. */
const RETRY_DELAYS = [0, 200, 1000, 3000];
/** A device that is lost within so many milliseconds counts as a request that failed, as a browser may mean it to. */
const SHORT_LIFE = 2000;

function attach(app: App, canvas: Canvas, context: GPUCanvasContext, first: GPUDevice): Attachment {
  const { world } = app;
  const display = displayOf(world);
  const screen = screenOf(world);
  const size = trackCanvasSize(canvas, screen, display.settings, first.limits.maxTextureDimension2D);
  let renderer: Renderer | undefined;
  let recovery: Promise<void> | undefined;
  let attempts = 0;
  let disposed = false;

  function start(device: GPUDevice): void {
    context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: 'premultiplied' });
    renderer = createRenderer(world, device, context);
    const started = performance.now();
    void device.lost.then(() => {
      if (disposed) return;
      if (performance.now() - started > SHORT_LIFE) attempts = 0;
      disposeRenderer(renderer!);
      renderer = undefined;
      recovery = recover();
      recovery.catch((error: WebGpuUnavailableError) => error.shown || console.error(error));
    });
  }

  async function recover(): Promise<void> {
    while (attempts < RETRY_DELAYS.length) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS[attempts++]));
      const device = await requestDevice().catch(() => undefined);
      if (disposed) return device?.destroy();
      if (device) return start(device);
    }
    const error = new WebGpuUnavailableError(
      'The graphics card stopped working and did not come back. Reload the page.',
    );
    showMessage(canvas, error);
    throw error;
  }

  /** Says whether the frame was complete. */
  function draw(current: Renderer, scale: number, capture?: Capture): boolean {
    const started = performance.now();
    const { stats } = display;
    stats.drawCalls = stats.shadowDrawCalls = stats.instances = stats.triangles = 0;
    stats.lights = stats.shadowMaps = stats.bundlesRecorded = stats.bytesUploaded = 0;
    stats.renderScale = scale;
    const drawn = drawFrame(current, scale, capture?.texture);
    stats.pending = current.gpu.pending.size;
    stats.drawTime = performance.now() - started;
    return drawn && stats.pending === 0;
  }

  async function complete(capturing: boolean): Promise<Pixels | undefined> {
    // A `frame` system that asks for a frame would be run again by it, and ask for another.
    const runsSystems = !isInFrameStage(world);
    const captures = capturing ? await import('./features/capture.ts') : undefined;
    for (;;) {
      await recovery;
      if (runsSystems && !disposed) {
        // The systems may ask for the screen's size.
        size.update(true);
        runFrameStage(world);
        takeFrameLines(display);
      }
      if (disposed) throw new Error('The canvas was detached before its frame was complete.');
      const current = renderer;
      if (!current) continue;
      if (!size.update(true)) {
        if (capturing) throw new Error('screenshot: the canvas has no pixels, as it is hidden or its size is 0.');
        return undefined;
      }
      const { device, pending, faults } = current.gpu;
      const capture = captures?.createCapture(device, canvas);
      try {
        const isComplete = draw(current, stillScale(current), capture);
        if (!isComplete) while (pending.size > 0) await Promise.all(pending);
        const reading = isComplete ? capture?.read().catch((error: Error) => void faults.push(error)) : undefined;
        const [pixels] = await Promise.all([reading, current.timed]);
        await waitForDevice(current.gpu);
        if (renderer !== current) continue;
        if (faults.length > 0) throw faults.splice(0)[0];
        if (isComplete && (pixels || !capture)) return pixels;
      } finally {
        capture?.texture.destroy();
      }
    }
  }

  size.update(true);
  start(first);
  removeMessage(canvas);
  return {
    canvas,
    device: () => renderer?.gpu.device,
    draw: () => void (renderer && size.update(false) && draw(renderer, adaptScale(app, renderer))),
    complete,
    dispose() {
      disposed = true;
      size.stop();
      context.unconfigure();
      if (renderer) disposeRenderer(renderer);
      screen.drawn = undefined;
      Object.assign(display.stats, emptyStats());
    },
  };
}

/** Does all that can fail or take time, so that an app keeps its old canvas until the new one is sure to work. */
export async function openCanvas(canvas: Canvas): Promise<{ attach(app: App): Attachment; cancel(): void }> {
  const device = await requestDevice().catch((error: Error) => {
    if (error instanceof WebGpuUnavailableError) showMessage(canvas, error);
    throw error;
  });
  try {
    checkCanvasSize(canvas, device.limits.maxTextureDimension2D);
    const context = (canvas as HTMLCanvasElement).getContext('webgpu') as GPUCanvasContext | null;
    if (!context)
      throw new Error('This canvas already has a 2D or WebGL context, so WebGPU cannot draw on it. Use a new canvas.');
    return { attach: (app) => attach(app, canvas, context, device), cancel: () => device.destroy() };
  } catch (error) {
    device.destroy();
    throw error;
  }
}
