/** The renderer tells the console of what it cannot draw, such as a damaged texture. Nobody looks there. */
export function listenForWarnings(listener: (warning: string) => void): void {
  const { warn } = console;
  console.warn = (...parts: unknown[]) => {
    warn(...parts);
    listener(parts.join(' '));
  };
}
