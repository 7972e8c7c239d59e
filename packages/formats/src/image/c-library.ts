/** A C library compiled to WebAssembly. Its pointers are offsets into its own memory. */
export interface CLibrary {
  call(name: string, ...values: number[]): number;
  allocate(length: number): number;
  copyIn(bytes: Uint8Array): number;
  /** Valid until the next call, which may move the memory. */
  view(pointer: number, length: number): Uint8Array;
}

/** These libraries reach for the system only to give up: by `longjmp`, `exit` or a failed assertion. */
function giveUp(): never {
  throw new Error('the decoder gave up');
}

/** An instance serves one file, so a file that crashes it harms no other, and nothing has to be freed. */
export async function startLibrary(compiled: Promise<WebAssembly.Module>): Promise<CLibrary> {
  const module = await compiled;
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] = name === 'setjmp' || name === 'environ_sizes_get' ? () => 0 : giveUp;
  }
  const { exports } = await WebAssembly.instantiate(module, imports);
  const call: CLibrary['call'] = (name, ...values) => (exports[name] as CallableFunction)(...values) >>> 0;
  const view: CLibrary['view'] = (pointer, length) =>
    new Uint8Array((exports.memory as WebAssembly.Memory).buffer, pointer, length);
  const allocate = (length: number): number => {
    const pointer = length < 0x80000000 && call('malloc', length);
    if (!pointer) throw new Error('the decoder is out of memory');
    return pointer;
  };
  const copyIn = (bytes: Uint8Array): number => {
    const pointer = allocate(bytes.length);
    view(pointer, bytes.length).set(bytes);
    return pointer;
  };
  return { call, allocate, copyIn, view };
}
