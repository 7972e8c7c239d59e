/** A WGSL struct, and where each field starts, in words. */
export interface Struct<Field extends string> {
  readonly wgsl: string;
  readonly at: Readonly<Record<Field, number>>;
  readonly words: number;
}

/** The alignment and size of a type, in words. Arrays hold vectors of four or matrices. */
function measure(type: string): [alignment: number, size: number] {
  const [, element = type, length = 1] = /^array<(\w+), (\d+)>$/.exec(type) ?? [];
  const size = element.startsWith('vec') ? Number(element[3]) : element.startsWith('mat') ? Number(element[3]) * 4 : 1;
  return [size > 2 ? 4 : size, size * Number(length)];
}

/** The one definition of a layout that TypeScript writes and a shader reads. Its size is a multiple of `padTo` words. */
export function defineStruct<Field extends string>(
  name: string,
  fields: Record<Field, string>,
  padTo = 4,
): Struct<Field> {
  const at = {} as Record<Field, number>;
  let words = 0;
  for (const field in fields) {
    const [alignment, size] = measure(fields[field]);
    at[field] = Math.ceil(words / alignment) * alignment;
    words = at[field] + size;
  }
  const members = Object.entries(fields).map(([field, type]) => `${field}: ${type}`);
  return { wgsl: `struct ${name} { ${members.join(', ')} }\n`, at, words: Math.ceil(words / padTo) * padTo };
}

/** The same words, as either type. */
export interface Block {
  readonly f32: Float32Array;
  readonly u32: Uint32Array;
}

export function createBlock(words: number): Block {
  const f32 = new Float32Array(words);
  return { f32, u32: new Uint32Array(f32.buffer) };
}
