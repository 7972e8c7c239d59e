import type { Entity, World } from '@tickwork/core';

/** Red, green, blue and alpha as bytes, top row first. Colours are sRGB, and not multiplied by alpha. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** One camera's image while it is being drawn, for a game's own passes and hooks. */
export interface Frame {
  readonly world: World;
  /** After a loss this is a new device, and all that was made on the old one must be made again. */
  readonly device: GPUDevice;
  readonly encoder: GPUCommandEncoder;
  /** 0 for the view of a world with no camera. */
  readonly camera: Entity;
  /** Column-major, from the world to clip space. Depth is reversed: 1 is near and 0 is far. */
  readonly viewProjection: Float32Array;
  /** The resolved image, `rgba16float`: linear, tone mapped, and multiplied by alpha. */
  readonly color: GPUTexture;
  /** It has four samples if MSAA is on. */
  readonly depth: GPUTexture;
  /** What a pipeline must declare to draw in the camera's pass, or in one from `beginPass`. */
  readonly targets: GPUColorTargetState[];
  readonly depthStencil: GPUDepthStencilState;
  readonly multisample: GPUMultisampleState;
  /** Opens a pass that draws on the image so far, with its depth. End it before returning. */
  beginPass(): GPURenderPassEncoder;
}
