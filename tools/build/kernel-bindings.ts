const EXPORTED_FUNCTION = /^export function (\w+)\(([^)]*)\): (\w+)/gm;
const STRUCT = /^export class (\w+) \{([^}]*)\}/gm;
const FIELD = /^\s*(\w+)!?: (\w+)/gm;
const WORD_TYPES = ['usize', 'u32', 'i32', 'f32'];

function typeInJs(type: string): string {
  if (type === 'void') return 'void';
  return type === 'u64' || type === 'i64' ? 'bigint' : 'number';
}

function withoutComments(source: string): string {
  return source.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '');
}

function signatures(source: string, exported: string[]): string[] {
  return [...source.matchAll(EXPORTED_FUNCTION)]
    .filter(([, name]) => exported.includes(name))
    .map(([, name, parameters, result]) => {
      const typed = [...parameters.matchAll(/(\w+): (\w+)/g)].map(
        ([, parameter, type]) => `${parameter}: ${typeInJs(type)}`,
      );
      return `  ${name}(${typed.join(', ')}): ${typeInJs(result)};`;
    });
}

function structs(source: string): string[] {
  return [...source.matchAll(STRUCT)].map(([, name, body]) => {
    const fields = [...body.matchAll(FIELD)].map(([, field, type]) => {
      const isPointer = /^[A-Z]/.test(type);
      if (!isPointer && !WORD_TYPES.includes(type))
        throw new Error(`${name}.${field} is ${type}; struct fields take 4 bytes.`);
      return `${field}: '${type === 'f32' ? 'f32' : 'u32'}'`;
    });
    return `export const ${name} = { ${fields.join(', ')} } as const;`;
  });
}

/** TypeScript for what the kernels export, so that each signature and struct is written once, in AssemblyScript. */
export function kernelBindings(sources: string[], interfaces: Record<string, string[]>): string {
  const source = withoutComments(sources.join('\n'));
  const declared = Object.entries(interfaces).flatMap(([name, exported]) => [
    `export interface ${name} {`,
    ...signatures(source, exported),
    '}',
  ]);
  return [...declared, ...structs(source), ''].join('\n');
}
