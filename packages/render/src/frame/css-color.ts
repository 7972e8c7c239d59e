/** Red, green and blue in sRGB, and alpha, from 0 to 1. Only a browser knows every way to write a colour. */
export function parseCssColor(css: string): number[] {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  // A canvas keeps colours multiplied by alpha, so a translucent one would come back rounded.
  const [opaque, whole] = [`rgb(from ${css} r g b / 1)`, css].map((style) => {
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = css;
    context.fillStyle = style;
    context.fillRect(0, 0, 1, 1);
    return context.getImageData(0, 0, 1, 1).data;
  });
  return [opaque[0], opaque[1], opaque[2], whole[3]].map((byte) => byte / 255);
}

export function decodeSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}
