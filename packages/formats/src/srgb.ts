import { exact } from '@tickwork/math';

export function encodeSrgb(linear: number): number {
  if (linear === 1) return 1;
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * exact.pow(linear, 1 / 2.4) - 0.055;
}

export function decodeSrgb(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : exact.pow((encoded + 0.055) / 1.055, 2.4);
}

/** The linear light of each level of 8-bit sRGB. */
export const SRGB_LEVELS: Float64Array = /* @__PURE__ */ Float64Array.from({ length: 256 }, (_, level) =>
  decodeSrgb(level / 255),
);
