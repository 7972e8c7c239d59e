// Safari 26 refuses a pipeline stage that is given an override constant which its entry point does not use. What an
// entry point uses depends on a game's own WGSL too, so it is read from the code.

/** For each function and global of a module, the names that it refers to and does not declare itself. */
function listReferences(code: string): Map<string, string[]> {
  const references = new Map<string, string[]>();
  let [depth, text] = [0, ''];
  for (const piece of code.split(/([{};])/)) {
    text += piece;
    depth += Number(piece === '{') - Number(piece === '}');
    if (depth > 0 || (piece !== '}' && piece !== ';')) continue;
    const declarations = text.matchAll(
      /\b(?:fn|override|const|let|struct|var)\b\s*(?:<.*?>)?\s*([\p{L}\d_]+)|([\p{L}\d_]+)\s*:/gu,
    );
    const declared = Array.from(declarations, (match) => match[1] ?? match[2]);
    const names = text.match(/\.?\s*[\p{L}\d_]+/gu)?.map((name) => name.trim()) ?? [];
    // A local may share its name with a function that is called before it, and only a function can be called.
    references.set(
      declared[0],
      names.filter((name) => !declared.includes(name) || text.includes(`${name}(`)),
    );
    text = '';
  }
  return references;
}

/** Describes a stage of a pipeline, with those of the constants that the entry point uses. */
export type StageOf = (entryPoint: string, constants?: Record<string, number>) => GPUProgrammableStage;

/** `code` is the module's WGSL, without its comments. */
export function stagesOf(module: GPUShaderModule, code: string): StageOf {
  const references = listReferences(code);
  return (entryPoint, constants = {}) => {
    const used = new Set([entryPoint]);
    for (const name of used) references.get(name)?.forEach((next) => used.add(next));
    return {
      module,
      entryPoint,
      constants: Object.fromEntries(Object.entries(constants).filter(([name]) => used.has(name))),
    };
  };
}
