/** Control characters in a name from a file would break the line, or command the terminal. */
export function printable(text: string): string {
  return text.replace(/\s*[\p{Cc}\u2028\u2029]+\s*/gu, ' ').trim();
}

export function messageOf(error: unknown): string {
  return printable(error instanceof Error ? error.message : String(error));
}

export function printError(error: unknown): void {
  console.error(messageOf(error));
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printError(`warning: ${warning}`);
}
