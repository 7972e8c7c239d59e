// libwebp. tools/build/decoders.ts writes the module itself.

export const compiled: Promise<WebAssembly.Module>;
