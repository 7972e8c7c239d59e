import { decodeBinary } from './decode-binary.ts';
import { BINARY } from './generated/binary.ts';
import type { Kernels } from './generated/bindings.ts';

/** Compiled code has no state, so every world shares it. */
let compiled: Promise<WebAssembly.Module> | undefined;

/** Binds the kernels to a memory. The binary is inside the script, so no bundler or server needs to know about it. */
export async function instantiateKernels(memory: WebAssembly.Memory): Promise<Kernels> {
  compiled ??= WebAssembly.compile(decodeBinary(BINARY));
  const instance = await WebAssembly.instantiate(await compiled, { env: { memory } });
  return instance.exports as unknown as Kernels;
}
