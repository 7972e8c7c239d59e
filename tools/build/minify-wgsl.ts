// Shortens the renderer's shaders. They are pieces of modules, to which games add their own code, so only the names
// inside a function can change.
const TOKEN = /\d[\w.]*|\w+|->|[-+*/&|<>=!]+|\S/g;
const WORD = /^\w/;
const OPERATOR = /^[-+*/&|<>=!]/;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];

interface Scope {
  /** Short names, by the names that were written. */
  names: Map<string, string>;
  /** The scope of a `for` loop's variable, which ends with the loop's body. */
  isLoop: boolean;
}

/** Renames the parameters and variables of the function that starts at `start`. */
function renameLocals(tokens: string[], start: number): void {
  const scopes: Scope[] = [{ names: new Map(), isLoop: false }];
  const unused = [...LETTERS];
  /** A name is in scope only after its declaration: in `let size = size(...)`, the second is another thing. */
  const declared: [written: string, short: string][] = [];
  for (let at = start + 2; at < tokens.length; at++) {
    const token = tokens[at];
    if (token === ';' || token === '{') for (const entry of declared.splice(0)) scopes.at(-1)!.names.set(...entry);
    if (token === '{' || token === 'for') scopes.push({ names: new Map(), isLoop: token === 'for' });
    else if (token === '}') {
      scopes.pop();
      if (scopes.at(-1)!.isLoop) scopes.pop();
      if (scopes.length === 1) return;
    } else if (['let', 'var'].includes(tokens[at - 1]) || (scopes.length === 1 && tokens[at + 1] === ':')) {
      if (unused.length === 0) throw new Error(`The WGSL function ${tokens[start + 1]} has too many variables.`);
      declared.push([token, (tokens[at] = unused.shift()!)]);
    } else if (tokens[at - 1] !== '.') {
      const short = scopes.findLast(({ names }) => names.has(token))?.names.get(token);
      if (!short && LETTERS.includes(token)) throw new Error(`A short name could hide the WGSL constant ${token}.`);
      tokens[at] = short ?? token;
    }
  }
}

/** Drops comments and space, and gives each function's variables one letter. */
export function minifyWgsl(wgsl: string): string {
  const tokens: string[] = wgsl.replace(/\/\/.*/g, '').match(TOKEN) ?? [];
  for (const [at, token] of tokens.entries()) if (token === 'fn') renameLocals(tokens, at);
  const wouldJoin = (before: string, after: string): boolean =>
    [WORD, OPERATOR].some((kind) => kind.test(before) && kind.test(after));
  return tokens.map((token, at) => (at > 0 && wouldJoin(tokens[at - 1], token) ? ` ${token}` : token)).join('');
}
