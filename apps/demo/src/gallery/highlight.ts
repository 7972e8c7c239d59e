import { element } from '../page/dom.ts';

const TOKENS = {
  comment: /\/\/.*|\/\*[^]*?\*\//,
  string: /'.*?'|`[^`]*`/,
  keyword: /\b(?:async|await|const|default|else|export|for|from|function|if|import|let|new|of|return|type)\b(?!:)/,
  number: /\b\d[\d._]*/,
  call: /\b\w+(?=\()/,
};

/** Colours TypeScript, as far as the examples need it. The opening comment becomes a paragraph, and the imports fold away. */
export function highlight(source: string): Node[] {
  const [, introduction, imports, body] = /^((?:\/\/.*\n)*)((?:import [^;]*;\n)*)([^]*)/.exec(source)!;
  const folded = element('details', {}, element('summary', {}, 'import …'), ...colorTokens(imports));
  const words = introduction.split(/^(\/\/)/m).map((piece) => element('span', { hidden: piece === '//' }, piece));
  return [element('p', {}, ...words), folded, ...colorTokens(body)];
}

function colorTokens(code: string): Node[] {
  const kinds = ['plain', ...Object.keys(TOKENS)];
  const anyToken = new RegExp(
    Object.values(TOKENS)
      .map(({ source }) => `(${source})`)
      .join('|'),
  );
  // Splitting gives the text between tokens, then one slot for each kind, over and over.
  return code
    .split(anyToken)
    .flatMap((piece, slot) => (piece ? [element('span', { className: kinds[slot % kinds.length] }, piece)] : []));
}
