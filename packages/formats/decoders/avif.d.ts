// What is used of libavif. tools/build/decoders.ts writes the module itself.

export interface Avif {
  /** The first image of a file, or null if the file is damaged. */
  decode(bytes: Uint8Array, bitDepth: 8): { width: number; height: number; data: Uint8ClampedArray } | null;
}

/** Each instance has its own memory, which goes when the instance does. */
export function instantiate(): Promise<Avif>;
