/** WGSL with a space in place of each of its comments. */
export function stripComments(code: string): string {
  let depth = 0;
  return code.replace(/\/\*|\*\/|\/\/|\n|[^/*\n]+|./g, (piece) => {
    // Block comments nest. A depth of -1 stands for a line comment.
    if (depth === 0 && piece === '//') depth = -1;
    else if (depth >= 0 && piece === '/*') depth++;
    else if (depth > 0 ? piece === '*/' : depth < 0 && piece === '\n') depth -= Math.sign(depth);
    else if (depth === 0) return piece;
    return ' ';
  });
}
