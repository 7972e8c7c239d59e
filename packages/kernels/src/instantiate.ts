import { decodeBinary, kindOf, type MemoryKind } from './decode-binary.ts';
import { BINARY } from './generated/binary.ts';
import type { Kernels } from './generated/bindings.ts';

/** Compiled code has no state, so every world shares it. */
const compiled: Partial<Record<MemoryKind, Promise<WebAssembly.Module>>> = {};

/** Binds the kernels to a memory. The binary is inside the script, so no bundler or server needs to know about it. */
export async function instantiateKernels(memory: WebAssembly.Memory): Promise<Kernels> {
  const kind = kindOf(memory);
  compiled[kind] ??= WebAssembly.compile(decodeBinary(BINARY, kind));
  const instance = await WebAssembly.instantiate(await compiled[kind], { env: { memory } });
  return instance.exports as unknown as Kernels;
}
