import { decodeBinary, kindOf, type MemoryKind } from './decode-binary.ts';
import type { CollisionKernels } from './generated/bindings.ts';
import { BINARY } from './generated/collision-binary.ts';

const compiled: Partial<Record<MemoryKind, WebAssembly.Module>> = {};

/** It cannot wait, since the first ray of a game may come in any tick. */
export function instantiateCollisionKernels(memory: WebAssembly.Memory): CollisionKernels {
  const kind = kindOf(memory);
  compiled[kind] ??= new WebAssembly.Module(decodeBinary(BINARY, kind));
  return new WebAssembly.Instance(compiled[kind], { env: { memory } }).exports as unknown as CollisionKernels;
}
