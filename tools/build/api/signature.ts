import type { ESTree } from 'rolldown/utils';
import type { Declaration } from './exports.ts';

/** The most characters of a constant's value that are worth showing in place of its type. */
const SHORT_VALUE = 400;

function textOf(source: string, { start, end }: ESTree.Span): string {
  return source.slice(start, end);
}

function withoutBody(source: string, start: number, body: ESTree.Span): string {
  return `${source.slice(start, body.start).trimEnd()};`;
}

/** Shows the defaults that a function gives its options in the place of the parameter's name. */
function describeFunction(source: string, node: ESTree.Function, body: ESTree.FunctionBody): string {
  const head = withoutBody(source, node.start, body);
  const unpacked = body.body
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .find(({ id, init }) => id.type === 'ObjectPattern' && init && textOf(source, init) === 'options');
  const pattern =
    unpacked &&
    textOf(source, unpacked.id)
      .replace(/,?\s+}$/, ' }')
      .replace(/\s+/g, ' ');
  return pattern?.includes(' = ') ? head.replace(/\boptions(?=: )/, () => pattern) : head;
}

function describeClass(source: string, node: ESTree.Class): string {
  const members = node.body.body.flatMap((member, index, all) => {
    if (!('key' in member) || member.key.type === 'PrivateIdentifier' || member.accessibility === 'private') return [];
    const gap = source.slice(all[index - 1]?.end ?? node.body.start, member.start);
    const comment = /\/\*\*[^]*\*\/\s*/.exec(gap)?.[0] ?? '';
    const body = member.type === 'MethodDefinition' && member.value.body;
    return [`  ${comment}${body ? withoutBody(source, member.start, body) : textOf(source, member)}\n`];
  });
  return `${source.slice(node.start, node.body.start)}{\n${members.join('')}}`;
}

/** A component is best told by its fields and their defaults. Its hooks are the engine's own business. */
function describeComponent(source: string, call: ESTree.CallExpression): string {
  const [name, fields, options] = call.arguments;
  const given = textOf(source, fields);
  const declared = fields.type === 'Identifier' && new RegExp(`const ${given} = (\\{[^]*?\\});\n`).exec(source)?.[1];
  const requires = options && /requires: \[.*?\]/.exec(textOf(source, options))?.[0];
  const indent = source.slice(call.start, fields.start).includes('\n') ? /^ {2}/gm : /^$/;
  const parts = [textOf(source, name), declared || given.replace(indent, ''), ...(requires ? [`{ ${requires} }`] : [])];
  return `defineComponent(${parts.join(', ')})`;
}

function describeConstant(source: string, { id, init }: ESTree.VariableDeclarator): string {
  const head = `const ${textOf(source, id)}`;
  if (init?.type === 'CallExpression' && textOf(source, init.callee) === 'defineComponent')
    return `const ${textOf(source, id).split(':')[0]} = ${describeComponent(source, init)};`;
  if (!init || id.typeAnnotation) return `${head};`;
  if (init.type === 'ArrowFunctionExpression') return `${head} = ${source.slice(init.start, init.body.start)}…;`;
  const value = textOf(source, init);
  const isDefinition = value.startsWith('define');
  return isDefinition || value.length <= SHORT_VALUE ? `${head} = ${value};` : `${head};`;
}

/** A declaration as a caller sees it: with no body, and under the name that it is exported by. */
export function signatureOf({ node, source }: Declaration, name: string): string {
  let text = textOf(source, node);
  if (node.type === 'FunctionDeclaration' && node.body) text = describeFunction(source, node, node.body);
  if (node.type === 'ClassDeclaration') text = describeClass(source, node);
  if (node.type === 'VariableDeclarator') text = describeConstant(source, node);
  return text
    .replace(/^(?:async )?(function\*?|const|class|interface|type) \w+/, `$1 ${name}`)
    .replaceAll('/* @__PURE__ */ ', '');
}

/** Leaves out the implementation of an overloaded function. */
export function visibleDeclarations(declarations: Declaration[]): Declaration[] {
  const isOverloaded = declarations.some(({ node }) => node.type === 'TSDeclareFunction');
  return declarations.filter(({ node }) => !isOverloaded || node.type !== 'FunctionDeclaration');
}
