export interface Disk {
  fs: typeof import('node:fs/promises');
  path: typeof import('node:path');
  url: typeof import('node:url');
}

/** Node's file system, reached in a way that bundlers do not follow. Undefined in a browser. */
export function findDisk(): Disk | undefined {
  const load = globalThis.process?.getBuiltinModule;
  return load && { fs: load('node:fs/promises'), path: load('node:path'), url: load('node:url') };
}
