// A canvas and its device, through the loss of the device and the arrival of the next.
import type { World } from '@tickwork/core';
import { screenOf } from '@tickwork/scene';
import { displayOf, emptyStats, type Attachment, type Canvas } from './display.ts';
import { checkCanvasSize, trackCanvasSize } from './frame/canvas-size.ts';
import { createCapture, type Capture } from './frame/capture.ts';
import { drawFrame } from './frame/draw-frame.ts';
import type { Pixels } from './frame/frame.ts';
import { createRenderer, disposeRenderer, type Renderer } from './frame/renderer.ts';
import { requestDevice, sayByCanvas } from './gpu/device.ts';

/** Milliseconds to wait before each request for a new device: a driver that has crashed needs time. */
const RETRY_DELAYS = [0, 200, 1000, 3000];
/** A device that is lost within so many milliseconds counts as a request that failed, as a browser may mean it to. */
const SHORT_LIFE = 2000;

function attach(world: World, canvas: Canvas, context: GPUCanvasContext, first: GPUDevice): Attachment {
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
      recovery.catch((error: Error) => console.error(error));
    });
  }

  async function recover(): Promise<void> {
    while (attempts < RETRY_DELAYS.length) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS[attempts++]));
      const device = await requestDevice().catch(() => undefined);
      if (disposed) return device?.destroy();
      if (device) return start(device);
    }
    throw sayByCanvas(canvas, new Error('The graphics card stopped working and did not come back. Reload the page.'));
  }

  /** Says whether the picture was complete. */
  function draw(current: Renderer, capture?: Capture): boolean {
    const started = performance.now();
    const { stats } = display;
    stats.drawCalls = stats.shadowDrawCalls = stats.instances = stats.triangles = 0;
    stats.lights = stats.shadowMaps = stats.bundlesRecorded = stats.bytesUploaded = 0;
    const drawn = drawFrame(current, capture?.texture);
    stats.pending = current.gpu.pending.size;
    stats.drawTime = performance.now() - started;
    return drawn && stats.pending === 0;
  }

  async function complete(capturing: boolean): Promise<Pixels | undefined> {
    for (;;) {
      await recovery;
      if (disposed) throw new Error('The canvas was detached before its picture was complete.');
      const current = renderer;
      if (!current) continue;
      if (!size.update(true)) {
        if (capturing) throw new Error('screenshot: the canvas has no pixels, as it is hidden or its size is 0.');
        return undefined;
      }
      const { device, pending, faults } = current.gpu;
      const capture = capturing ? createCapture(device, canvas) : undefined;
      try {
        const isComplete = draw(current, capture);
        if (!isComplete) while (pending.size > 0) await Promise.all(pending);
        if (faults.length > 0) throw faults.splice(0)[0];
        const pixels = isComplete ? await capture?.read() : undefined;
        await device.queue.onSubmittedWorkDone().catch(() => {});
        await current.timed;
        // The news of a loss comes in a task of its own.
        await new Promise((resolve) => setTimeout(resolve));
        if (isComplete && renderer === current && (pixels || !capture)) return pixels;
      } finally {
        capture?.texture.destroy();
      }
    }
  }

  size.update(true);
  start(first);
  return {
    canvas,
    device: () => renderer?.gpu.device,
    draw: () => void (renderer && size.update(false) && draw(renderer)),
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
export async function openCanvas(canvas: Canvas): Promise<{ attach(world: World): Attachment; cancel(): void }> {
  const device = await requestDevice().catch((error: Error) => {
    throw sayByCanvas(canvas, error);
  });
  try {
    checkCanvasSize(canvas, device.limits.maxTextureDimension2D);
    const context = (canvas as HTMLCanvasElement).getContext('webgpu') as GPUCanvasContext | null;
    if (!context)
      throw new Error('This canvas already has a 2D or WebGL context, so WebGPU cannot draw on it. Use a new canvas.');
    return { attach: (world) => attach(world, canvas, context, device), cancel: () => device.destroy() };
  } catch (error) {
    device.destroy();
    throw error;
  }
}
