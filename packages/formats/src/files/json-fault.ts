/** The character at which `JSON.parse` gave up, from its message; NaN where the engine does not say. */
export function findJsonFault(text: string, message: string): number {
  // V8 gives either the position, or the ten characters on each side of it.
  const excerpt = /\.\.\."([^]+)"/.exec(message)?.[1];
  return excerpt ? text.indexOf(excerpt) + 10 : Number(/position (\d+)/.exec(message)?.[1]);
}
