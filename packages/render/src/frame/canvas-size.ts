import type { Canvas } from '../display.ts';
import type { DisplaySettings } from '../settings.ts';

export interface CanvasSize {
  /** Gives the canvas the pixels that its place on the page calls for. Says whether it has any. */
  update(measure: boolean): boolean;
  stop(): void;
}

/** A canvas on a page is scaled down to fit the limit, so only one that is not can be too large. */
export function checkCanvasSize(canvas: Canvas, limit: number): void {
  if (Math.max(canvas.width, canvas.height) <= limit || ('isConnected' in canvas && canvas.isConnected)) return;
  throw new Error(`The canvas is ${canvas.width}×${canvas.height}, over the limit of ${limit} pixels a side.`);
}

/** A canvas that is not on a page keeps the size it was given. `screen` gets the size in CSS pixels. */
export function trackCanvasSize(
  canvas: Canvas,
  screen: { width: number; height: number },
  settings: DisplaySettings,
  limit: number,
): CanvasSize {
  const element = 'style' in canvas ? canvas : undefined;
  let resized = true;
  const observer = element && new ResizeObserver(() => (resized = true));
  if (element) observer!.observe(element);
  let known = { width: 0, height: 0, ratio: 0, hasPixels: false };

  function fit(shown: HTMLCanvasElement, ratio: number): void {
    const contentSize = (): number[] => {
      const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(shown);
      const [across, down] = [
        parseFloat(paddingLeft) + parseFloat(paddingRight),
        parseFloat(paddingTop) + parseFloat(paddingBottom),
      ];
      return [shown.clientWidth - across, shown.clientHeight - down];
    };
    const [width, height] = contentSize();
    known.hasPixels = width > 0 && height > 0;
    if (!known.hasPixels) return;
    Object.assign(screen, { width, height });
    const scale = Math.min(ratio, limit / width, limit / height);
    const pixels = [width, height].map((length) => Math.max(1, Math.round(length * scale)));
    if (shown.width === pixels[0] && shown.height === pixels[1]) return;
    [shown.width, shown.height] = pixels;
    // With no size from CSS, the element would grow with its pixels, and so on without end.
    if (Math.abs(contentSize()[0] - width) > 1) shown.style.width = `${width}px`;
    if (Math.abs(contentSize()[1] - height) > 1) shown.style.height = `${height}px`;
  }

  return {
    update(measure) {
      const { pixelRatio, maxPixelRatio } = settings;
      const ratio = pixelRatio === 'device' ? Math.min(globalThis.devicePixelRatio ?? 1, maxPixelRatio) : pixelRatio;
      if (
        measure ||
        resized ||
        ratio !== known.ratio ||
        canvas.width !== known.width ||
        canvas.height !== known.height
      ) {
        checkCanvasSize(canvas, limit);
        resized = false;
        known.hasPixels = canvas.width > 0 && canvas.height > 0;
        if (element?.isConnected) fit(element, ratio);
        else if (known.hasPixels) Object.assign(screen, { width: canvas.width, height: canvas.height });
        known = { ...known, width: canvas.width, height: canvas.height, ratio };
      }
      return known.hasPixels;
    },
    stop: () => observer?.disconnect(),
  };
}
