import type { Canvas } from '../display.ts';

/** Each is used where the adapter has it. */
const FEATURES = [
  'texture-compression-bc',
  'texture-compression-astc',
  'texture-compression-etc2',
  'timestamp-query',
] as const;

function missingWebGpu(): Error {
  const advice =
    globalThis.isSecureContext === false
      ? 'Browsers offer it only to pages on https or localhost.'
      : navigator.gpu
        ? 'The browser has it, but found no graphics card to use. Check that hardware acceleration is turned on.'
        : 'Please open it in a current version of Chrome, Edge, Firefox or Safari.';
  return new Error(`This page draws with WebGPU, which is not available here. ${advice}`);
}

/** An adapter gives one device, so each request starts from a new one. */
export async function requestDevice(): Promise<GPUDevice> {
  const adapter = await globalThis.navigator?.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw missingWebGpu();
  // Nothing needs more than the default limits. Larger buffers only raise the size of the largest mesh.
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  return adapter.requestDevice({
    requiredFeatures: FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
  });
}

/** Shows an error where the picture should have been, and returns it. */
export function sayByCanvas(canvas: Canvas, error: Error): Error {
  if (!('style' in canvas)) return error;
  if (canvas.previousElementSibling?.className === 'tickwork-message') canvas.previousElementSibling.remove();
  const message = Object.assign(document.createElement('p'), { className: 'tickwork-message', role: 'alert' });
  message.textContent = error.message;
  message.style.cssText =
    'position:absolute;z-index:1000;max-width:32em;margin:1em;padding:1em 1.25em;border-radius:8px;' +
    'font:16px/1.5 system-ui,sans-serif;color:#fff;background:#23272e';
  canvas.before(message);
  return error;
}
