/** Control characters from a file would break the line, or command the terminal that shows it. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** A piece of a file, quoted and short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}

/** A line number, or a path to a value such as `meshes[2].primitives[0]`. */
export type Place = number | string | undefined;

export function describeFault(file: string, place: Place, reason: string): string {
  if (place === undefined || place === '') return oneLine(`${file}: ${reason}`);
  return oneLine(typeof place === 'number' ? `${file}:${place}: ${reason}` : `${file}: ${place}: ${reason}`);
}

/** A file could not be read or written. The message is one line: the file, the place and the cause. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly file: string;
  readonly place: Place;
  readonly reason: string;

  constructor(file: string, place: Place, reason: string, options?: ErrorOptions) {
    super(describeFault(file, place, reason), options);
    this.file = file;
    this.place = place;
    this.reason = reason;
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}
