import { decodeImage, encodeModel, loadImage, loadModel, saveModel } from '../src/index.ts';

async function digest(bytes: ArrayBufferView): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join();
}

/** Model XML loses nothing, so equal digests mean equal models. */
export async function digestModel(source: string, through?: string) {
  let model = await loadModel(source);
  if (through) {
    const { bytes, sideFiles } = await encodeModel(model, through);
    model = await loadModel(new File([bytes], 'dropped'), {
      files: Object.entries(sideFiles).map(([name, data]) => new File([data], name)),
    });
  }
  return digest((await encodeModel(model, 'xml')).bytes);
}

export async function digestImage(source: string) {
  return digest((await loadImage(source)).pixels);
}

/** The mean difference between our pixels and the browser's own. */
export async function differFromBrowser(url: string) {
  const { width, height, pixels } = await loadImage(url);
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(await createImageBitmap(await (await fetch(url)).blob(), { colorSpaceConversion: 'none' }), 0, 0);
  return (
    context.getImageData(0, 0, width, height).data.reduce((sum, value, at) => sum + Math.abs(value - pixels[at]), 0) /
    pixels.length
  );
}

export async function decodeWebp() {
  const canvas = new OffscreenCanvas(1, 1);
  canvas.getContext('2d').putImageData(new ImageData(Uint8ClampedArray.of(10, 20, 30, 255), 1), 0, 0);
  const blob = await canvas.convertToBlob({ type: 'image/webp', quality: 1 });
  return [
    ...(await decodeImage({ name: '', mimeType: blob.type, bytes: new Uint8Array(await blob.arrayBuffer()) })).pixels,
  ];
}

export function faults(url: string) {
  const attempts = [
    loadModel('missing.glb'),
    loadModel('/'),
    loadModel(url).then((model) => saveModel(model, 'a.glb')),
  ];
  return Promise.all(attempts.map((attempt) => attempt.catch(String)));
}
