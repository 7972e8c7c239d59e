import { decodeBinary } from './decode-binary.ts';
import type { CollisionKernels } from './generated/bindings.ts';
import { BINARY } from './generated/collision-binary.ts';

let compiled: WebAssembly.Module | undefined;

/** It cannot wait, since the first ray of a game may come in any tick. */
export function instantiateCollisionKernels(memory: WebAssembly.Memory): CollisionKernels {
  compiled ??= new WebAssembly.Module(decodeBinary(BINARY));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as CollisionKernels;
}
