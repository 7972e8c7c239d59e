export type { Mat3, Mat4, Quat, RotationOrder, Vec2, Vec3, Vec4 } from 'wgpu-matrix';

/** x, y, z in a typed array, a plain array or a tuple. Only read. */
export type Vec3Like = ArrayLike<number>;

/** x, y, z, w in a typed array, a plain array or a tuple. Only read. */
export type QuatLike = ArrayLike<number>;

/** 16 numbers, column by column, in a typed array, a plain array or a tuple. Only read. */
export type Mat4Like = ArrayLike<number>;

/** Where a result can be written: a `Float32Array`, a `Float64Array` or a plain array. */
export interface NumberArray {
  readonly length: number;
  [index: number]: number;
}
