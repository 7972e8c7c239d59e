import { FileError, type FileSource } from '@tickwork/formats';

export interface SoundFile {
  /** For messages. */
  label: string;
  /** The same however the file was reached. */
  name: string;
  bytes: Uint8Array;
}

async function readAddress(source: string | URL): Promise<Uint8Array> {
  const disk = globalThis.process?.getBuiltinModule?.('node:fs/promises');
  const address = String(source);
  if (disk && !/^(https?|data|blob):/i.test(address))
    return disk.readFile(address.startsWith('file:') ? new URL(address) : address);
  const response = await fetch(source);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function readFile(source: FileSource): Promise<SoundFile> {
  if (typeof source === 'string' || source instanceof URL) {
    const isInline = /^(data|blob):/.test(String(source));
    const label = isInline ? '(inline URL)' : String(source);
    const bytes = await readAddress(source).catch((cause: Error) => {
      throw new FileError(label, undefined, cause.message, { cause });
    });
    const last = label.split(/[?#]/)[0].split(/[/\\]/).at(-1)!;
    return { label, name: isInline ? '' : new URLSearchParams(`name=${last}`).get('name')!, bytes };
  }
  const { name = '' } = (source ?? {}) as Partial<File>;
  const label = name || '(bytes)';
  const data = source instanceof Blob ? await source.arrayBuffer() : source;
  if (typeof data?.byteLength !== 'number')
    throw new FileError(label, undefined, `expected a URL, a path, bytes or a Blob, but got ${typeof data}`);
  return { label, name, bytes: ArrayBuffer.isView(data) ? data : new Uint8Array(data) };
}
