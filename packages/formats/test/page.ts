import { decodeBitmap, decodeImage, encodeModel, loadImage, loadModel, saveModel } from '../src/index.ts';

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

/** An image as our decoders give it, and as the browser does: from the file as it is, or as the renderer asks for it. */
export async function decodeBothWays(values: number[], asTexture: boolean) {
  const image = { name: '', mimeType: '', bytes: Uint8Array.from(values) };
  const { pixels } = await decodeImage(image);
  const bitmap = await (asTexture ? decodeBitmap(image) : createImageBitmap(new Blob([image.bytes])));
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(bitmap, 0, 0);
  return { ours: [...pixels], width, shown: [...context.getImageData(0, 0, width, height).data] };
}

export function faults(url: string) {
  const attempts = [
    loadModel('missing.glb'),
    loadModel('/'),
    loadModel(url).then((model) => saveModel(model, 'a.glb')),
  ];
  return Promise.all(attempts.map((attempt) => attempt.catch(String)));
}
