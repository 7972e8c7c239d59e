// What is used of Draco's decoder. tools/build/decoders.ts writes the module itself.

export interface DracoGeometry {
  num_points(): number;
}

export interface DracoMesh extends DracoGeometry {
  num_faces(): number;
}

export interface DracoAttribute {
  /** 0 if there is no such attribute. */
  ptr: number;
  num_components(): number;
}

export interface DracoStatus {
  ok(): boolean;
  error_msg(): string;
}

export interface DracoDecoder {
  DecodeArrayToMesh(bytes: Int8Array, length: number, out: DracoMesh): DracoStatus;
  DecodeArrayToPointCloud(bytes: Int8Array, length: number, out: DracoGeometry): DracoStatus;
  GetAttributeByUniqueId(geometry: DracoGeometry, id: number): DracoAttribute;
  GetAttributeDataArrayForAllPoints(
    geometry: DracoGeometry,
    attribute: DracoAttribute,
    type: number,
    bytes: number,
    pointer: number,
  ): boolean;
  GetTrianglesUInt32Array(mesh: DracoMesh, bytes: number, pointer: number): boolean;
}

export interface Draco extends Record<`DT_${Uppercase<string>}`, number> {
  Decoder: new () => DracoDecoder;
  Mesh: new () => DracoMesh;
  PointCloud: new () => DracoGeometry;
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  destroy(object: object): void;
}

/** Each instance has its own memory, which goes when the instance does. */
export function instantiate(): Promise<Draco>;
