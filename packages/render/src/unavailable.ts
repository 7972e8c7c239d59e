import type { Canvas } from './display.ts';

/** There is no GPU to draw with. The message is for the visitor. */
export class WebGpuUnavailableError extends Error {
  override name = 'WebGpuUnavailableError';
  /** The message is on the page already, beside the canvas, so a page need not show it again. */
  shown = false;
}

export function removeMessage(canvas: Canvas): void {
  if ('style' in canvas) canvas.ownerDocument.querySelector('.tickwork-message')?.remove();
}

/** Shows the error where the image should have been, in place of any earlier one on the page. */
export function showMessage(canvas: Canvas, error: WebGpuUnavailableError): void {
  if (!('style' in canvas && canvas.isConnected)) return;
  removeMessage(canvas);
  const message = Object.assign(document.createElement('p'), { className: 'tickwork-message', role: 'alert' });
  message.textContent = error.message;
  message.style.cssText =
    'position:absolute;z-index:1000;max-width:32em;margin:1em;padding:1em 1.25em;border-radius:8px;' +
    'font:16px/1.5 system-ui,sans-serif;color:#fff;background:#23272e';
  canvas.before(message);
  error.shown = true;
  // A game that does not catch the error would have the browser print it as well.
  addEventListener('error', (event) => event.error === error && event.preventDefault(), true);
  addEventListener('unhandledrejection', (event) => event.reason === error && event.preventDefault(), true);
}
