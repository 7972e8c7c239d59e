// TypeScript 7 has no stable API, so this follows the exports with rolldown's parser. Exported functions state their
// types, which makes the source a better reference than the declarations: it also has the defaults.
import { readFileSync } from 'node:fs';
import { parseSync, type ESTree } from 'rolldown/utils';
import { findModule } from '../workspace.ts';

export interface Declaration {
  node: ESTree.Node;
  /** The whole text of its file. */
  source: string;
  /** Its doc comment, with the delimiters. */
  comment: string;
}

export type Export = { name: string } & (
  | { declarations: Declaration[] }
  | { members: Export[] }
  /** The name of another package. */
  | { from: string }
);

function nameOf(node: ESTree.ModuleExportName): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

function declaredNodes(node: ESTree.Node): [name: string, node: ESTree.Node][] {
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(declaredNodes);
  return 'id' in node && node.id?.type === 'Identifier' ? [[node.id.name, node]] : [];
}

/** Everything that a module exports, in the order of its source. */
export function listExports(file: string, known = new Map<string, Export[]>()): Export[] {
  if (known.has(file)) return known.get(file)!;
  const source = readFileSync(file, 'utf8');
  const { program, comments, errors } = parseSync(file, source);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);

  function findIn(specifier: string, name: string): Export {
    const module = findModule(specifier, file);
    const found = module ? listExports(module, known).find((item) => item.name === name) : { name, from: specifier };
    if (!found) throw new Error(`${file}: ${specifier} does not export ${name}.`);
    return found;
  }

  const locals = new Map<string, Declaration[]>();
  const imports = new Map<string, [specifier: string, name: string]>();
  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration') {
      for (const part of statement.specifiers)
        if (part.type === 'ImportSpecifier')
          imports.set(part.local.name, [statement.source.value, nameOf(part.imported)]);
    }
    const before = comments.findLast(({ end, value }) => end <= statement.start && value.startsWith('*'));
    const isDoc = before && /^(\s|\/\* @__\w+ \*\/)*$/.test(source.slice(before.end, statement.start));
    const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    for (const [name, node] of inner ? declaredNodes(inner) : [])
      locals.set(name, [...(locals.get(name) ?? []), { node, source, comment: isDoc ? `/*${before.value}*/` : '' }]);
  }

  const findLocal = (name: string): Export =>
    imports.has(name) ? findIn(...imports.get(name)!) : { name, declarations: locals.get(name)! };

  const listed = program.body.flatMap((statement): Export[] => {
    if (statement.type === 'ExportAllDeclaration') {
      const members = listExports(findModule(statement.source.value, file)!, known);
      return statement.exported ? [{ name: nameOf(statement.exported), members }] : members;
    }
    if (statement.type !== 'ExportNamedDeclaration') return [];
    if (statement.declaration) return declaredNodes(statement.declaration).map(([name]) => findLocal(name));
    return statement.specifiers.map(({ local, exported }) => ({
      ...(statement.source ? findIn(statement.source.value, nameOf(local)) : findLocal(nameOf(local))),
      name: nameOf(exported),
    }));
  });
  // Each overload has named its function again.
  known.set(file, [...new Map(listed.map((item) => [item.name, item])).values()]);
  return known.get(file)!;
}
