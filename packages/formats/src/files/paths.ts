/** A single letter before the colon is a Windows drive, not a scheme. */
export function hasScheme(path: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:\/\/|data:|blob:|file:)/i.test(path);
}

/** Exporters leave bare percent signs in names, so an escape that makes no sense is kept as it is. */
export function decodePercents(uri: string): string {
  return uri.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^.]*)$/.exec(fileName(path))?.[1].toLowerCase() ?? '';
}

/** The file's name without its folder or extension. */
export function stemOf(path: string): string {
  return fileName(path).replace(/(?<=.)\.[a-z][a-z\d]{0,4}$/i, '');
}

/** What a path is matched by where, as on Windows and macOS, case and the kind of slash do not count. */
export function looseKey(path: string): string {
  const steps = path.normalize().toLowerCase().split(/[\\/]/);
  return steps.filter((step) => step !== '' && step !== '.').join('/');
}

/** With its last slash, or empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.length - fileName(path).length);
}
