export const MODEL_XML_VERSION = 1;

export const PIXEL_ARRAYS = { uint8: Uint8Array, uint16: Uint16Array, float32: Float32Array };
