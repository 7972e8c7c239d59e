// What is used of Basis Universal's transcoder. tools/build/decoders.ts writes the module itself.

export interface BasisFile {
  isValid(): boolean;
  /** Only a KTX2 file has this. */
  isHDR?(): boolean;
  startTranscoding(): number;
  transcodeImage(
    out: Uint8Array,
    level: number,
    layer: number,
    face: number,
    format: number,
    flags: number,
    channel0: number,
    channel1: number,
  ): number;
}

export interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => BasisFile;
  DDSFile: new (bytes: Uint8Array) => BasisFile;
  transcoder_texture_format: Record<'cTFRGBA32' | 'cTFRGBA_HALF', { value: number }>;
}

/** Each instance has its own memory, which goes when the instance does. */
export function instantiate(): Promise<Basis>;
