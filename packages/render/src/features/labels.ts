// Text is drawn by the browser, which knows how to shape every script, at about the size that it has on the screen.
import { columns, type Entity } from '@tickwork/core';
import { PLACEMENT_FLOATS } from '@tickwork/kernels';
import { createTexture, type CameraView, type PixelImage } from '@tickwork/scene';
import { TextLabel } from '../components.ts';
import type { Renderer } from '../frame/renderer.ts';
import { perGpu } from '../gpu/gpu.ts';
import { SHAPE } from '../gpu/layouts.ts';
import type { Batch } from '../scene/batch.ts';
import { fromCodes } from '../text-codes.ts';

const LINE_HEIGHT = 1.25;
/** Ems round the text's box, for accents and flourishes that reach outside it. */
const MARGIN = 0.35;
/** Above this the shader's sharpening keeps edges crisp. */
const MOST_PIXELS_PER_EM = 256;
const LEAST_PIXELS_PER_EM = 16;
const LONGEST_SIDE = 4096;
/** Textures come in steps of this many texels, so that a number which counts up keeps its own. */
const SIZE_STEP = 32;
/** Letters read right to left. Digits, spaces and punctuation before them do not count. */
const RIGHT_TO_LEFT = /^[^\p{L}]*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;

/** Rises when the page has loaded a font, which may be one that text was waiting for. */
const fontsOf = perGpu((gpu) => {
  const fonts = { loads: 0 };
  const count = (): void => void fonts.loads++;
  globalThis.document?.fonts.addEventListener('loadingdone', count);
  void gpu.device.lost.then(() => globalThis.document?.fonts.removeEventListener('loadingdone', count));
  return fonts;
});

/** On the screen a texel is a pixel. In the world sizes come in powers of two, with a texel or more for each pixel. */
function wantedPixelsPerEm(
  { world, placements }: Renderer,
  batch: Batch,
  views: CameraView[],
  sizes: number[][],
  pixelRatio: number,
): number {
  const at = batch.single * PLACEMENT_FLOATS;
  const { values } = placements;
  const size =
    columns(world, TextLabel).size[batch.single] * Math.hypot(values[at + 1], values[at + 5], values[at + 9]);
  if (batch.shape & SHAPE.pinned)
    return Math.min(Math.max(Math.round(size * pixelRatio * 64) / 64, 1), MOST_PIXELS_PER_EM) || 1;
  let most = LEAST_PIXELS_PER_EM;
  views.forEach(({ fov, matrix, projection }, index) => {
    const distance =
      fov > 0 ? Math.hypot(values[at + 3] - matrix[12], values[at + 7] - matrix[13], values[at + 11] - matrix[14]) : 1;
    most = Math.max(most, (size * projection[5] * sizes[index][1]) / 2 / distance || 0);
  });
  const wanted = Math.min(2 ** Math.ceil(Math.log2(most)), MOST_PIXELS_PER_EM);
  // Mipmaps serve text that has shrunk a little, so that one which hovers at a step is not drawn over and over.
  return batch.label?.pixelsPerEm === wanted * 2 ? wanted * 2 : wanted;
}

/** Returns the canvas, and how to stretch a unit square so that the canvas lies where the text should. */
function rasterize(
  { world }: Renderer,
  entity: Entity,
  wanted: number,
): { canvas: OffscreenCanvas; stretch: number[] } {
  const { text, font, size, pivot, align, outline } = columns(world, TextLabel);
  const lines = fromCodes(text.get(entity)).split(/\r\n?|\n/);
  const [style, family] = fromCodes(font.get(entity)).split('\n');
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const measure = (pixels: number): number => {
    context.font = `${style} ${pixels}px ${family}`;
    return lines.reduce((widest, line) => Math.max(widest, context.measureText(line).width), 0);
  };
  const margin = MARGIN + outline[entity];
  const longest = Math.max(measure(wanted) / wanted, lines.length * LINE_HEIGHT) + margin * 2;
  const em = Math.min(wanted, (LONGEST_SIDE - SIZE_STEP) / longest);
  const [width, height, inset] = [measure(em), lines.length * LINE_HEIGHT * em, Math.ceil(margin * em)];
  [canvas.width, canvas.height] = [width, height].map(
    (length) => Math.ceil((length + inset * 2) / SIZE_STEP) * SIZE_STEP,
  );

  // Clear texels have no colour to filter with, so the space between glyphs is all but clear.
  context.fillStyle = outline[entity] > 0 ? '#00000001' : '#ffffff01';
  context.fillRect(0, 0, canvas.width, canvas.height);
  const textAlign = (['left', 'center', 'right'] as const)[align[entity]];
  const lineWidth = outline[entity] * em * 2;
  Object.assign(context, {
    font: `${style} ${em}px ${family}`,
    textAlign,
    fillStyle: '#fff',
    strokeStyle: '#000',
    lineWidth,
    lineJoin: 'round',
  });
  for (const paint of lineWidth > 0 ? (['strokeText', 'fillText'] as const) : (['fillText'] as const)) {
    lines.forEach((line, row) => {
      context.direction = RIGHT_TO_LEFT.test(line) ? 'rtl' : 'ltr';
      context[paint](line, inset + (width * align[entity]) / 2, inset + Math.round((row + 0.78) * LINE_HEIGHT * em));
    });
  }
  const left = -inset - Math.round(width * pivot[entity * 2]);
  const top = inset + Math.round(height * pivot[entity * 2 + 1]);
  const pixels = [canvas.width, canvas.height, left + canvas.width / 2, top - canvas.height / 2];
  return { canvas, stretch: pixels.map((length) => (length * size[entity]) / em) };
}

export function updateLabels(renderer: Renderer, views: CameraView[], sizes: number[][], pixelRatio: number): void {
  const { world, gpu, instances, display } = renderer;
  const digests = columns(world, TextLabel).digest;
  for (const batch of instances.batches.values()) {
    if (!(batch.shape & SHAPE.glyphs) || batch.count === 0 || !batch.roles.sorted) continue;
    const digest = digests[batch.single] + fontsOf(gpu).loads;
    const pixelsPerEm = wantedPixelsPerEm(renderer, batch, views, sizes, pixelRatio);
    if (batch.label?.digest === digest && batch.label.pixelsPerEm === pixelsPerEm) continue;
    const { canvas, stretch } = rasterize(renderer, batch.single, pixelsPerEm);
    const blank: PixelImage = { name: 'text', width: 1, height: 1, pixels: new Uint8Array(0) };
    // Some drivers' anisotropic filter blurs even a texture that is drawn texel for pixel.
    const minFilter = batch.shape & SHAPE.pinned ? 'bilinear-mipmap' : 'trilinear';
    const texture = batch.label?.texture ?? createTexture(blank, { minFilter, wrapU: 'clamp', wrapV: 'clamp' });
    display.updates.set(texture.image, { version: renderer.frame, source: canvas });
    batch.label = { texture, stretch, digest, pixelsPerEm };
    batch.prepared = false;
  }
}
