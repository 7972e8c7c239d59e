import { addHooks, type App } from '@tickwork/core';
import { listenToElement, prepareGamepads } from '@tickwork/input';
import { displayOf, setDisplay, takeFrameLines, type Attachment, type Canvas } from './display.ts';
import type { DisplayOptions } from './settings.ts';

function drawPlugin(app: App): void {
  const display = displayOf(app.world);
  const { lines } = display;
  const draw = (): void => {
    if (lines.shown.length + lines.next.length > 0) lines.shown = lines.next.splice(0);
    takeFrameLines(display);
    display.attachment?.draw();
  };
  addHooks(app.world, { before: () => void (lines.tick.length = 0) });
  app.addSystem('draw', draw, { name: 'drawFrame', after: 'placeDueEntities' });
  app.addSystem('cleanup', () => detachCanvas(app), { name: 'freeDisplay' });
}

/**
 * Draws a running or headless app to a canvas, and takes input from it, in place of any that it had. The world is
 * untouched. Without WebGPU it says so on the page, and rejects with the same words.
 */
export async function attachCanvas(app: App, canvas: Canvas, options: DisplayOptions = {}): Promise<void> {
  if (typeof canvas?.getContext !== 'function') throw new Error(`Expected a canvas to draw on, not ${String(canvas)}.`);
  const display = displayOf(app.world);
  setDisplay(app.world, options);
  app.use(drawPlugin);
  const request = ++display.requests;
  const gamepadsReady = prepareGamepads(app.world);
  const { openCanvas } = await import('./attachment.ts');
  await gamepadsReady;
  const start = await openCanvas(canvas);
  if (request !== display.requests) return start.cancel();
  detachCanvas(app);
  display.attachment = start.attach(app);
  if ('style' in canvas) display.detachInput = listenToElement(app.world, canvas);
}

/** Stops drawing and frees the GPU. The game goes on. */
export function detachCanvas(app: App): void {
  const display = displayOf(app.world);
  display.requests++;
  display.attachment?.dispose();
  display.detachInput?.();
  display.attachment = display.detachInput = undefined;
}

export function attachmentOf(app: App, action: string): Attachment {
  const { attachment } = displayOf(app.world);
  if (!attachment) throw new Error(`${action} needs a canvas. Pass one to createApp or attachCanvas.`);
  return attachment;
}

/** Runs the `frame` systems and draws, with no tick, until every texture is decoded, every pipeline compiled and a complete frame is on the canvas. */
export async function whenDrawn(app: App): Promise<void> {
  await attachmentOf(app, 'whenDrawn').complete(false);
}
