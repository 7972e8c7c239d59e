import { deflateSync } from 'node:zlib';

/** Vite warns of any chunk over 500 kB, so the WebAssembly is dealt into modules of at most this many characters. */
const PIECE = /.{1,400000}/g;

export interface WasmPieces {
  /** The contents of each module, by file name. */
  pieces: [string, string][];
  /** An expression, for a module beside them, that promises the compiled WebAssembly. */
  compile: string;
}

export function splitWasm(name: string, binary: Uint8Array): WasmPieces {
  const packed = deflateSync(binary, { level: 9 }).toString('base64');
  const pieces = Array.from(packed.matchAll(PIECE), ([piece], index): [string, string] => [
    `${name}-wasm-${index}.js`,
    `export default '${piece}';\n`,
  ]);
  const compile = `Promise.all([${pieces.map(([file]) => `import('./${file}')`).join(', ')}]).then(async (pieces) => {
  const text = atob(pieces.map((piece) => piece.default).join(''));
  const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const unpacked = new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')));
  return WebAssembly.compile(await unpacked.arrayBuffer());
})`;
  return { pieces, compile };
}
