import { FileError, messageOf } from '../file-error.ts';
import { joinBytes } from './bytes.ts';
import { textHead } from './text.ts';
import type { Transfer } from './transfer.ts';

export function isWebPage(bytes: Uint8Array): boolean {
  return /^(?:<!--[^]*?-->\s*)?<(?:!doctype\s+html|html|head|body)\b/i.test(textHead(bytes, 1024));
}

async function readBody(response: Response, advance: (bytes: number) => void): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const pieces: Uint8Array[] = [];
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    advance(piece.value.length);
    pieces.push(piece.value);
  }
  return joinBytes(pieces);
}

/** The URL that comes back is the one after redirects, which side files are relative to. */
export async function download(url: URL, name: string, transfer: Transfer): Promise<{ bytes: Uint8Array; url: URL }> {
  const refusal = new AbortController();
  const signal = transfer.signal ? AbortSignal.any([transfer.signal, refusal.signal]) : refusal.signal;
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) {
      throw new FileError(name, undefined, `the server answered ${response.status} ${response.statusText}`.trim());
    }
    // The length of a compressed response is not that of the file.
    const { headers } = response;
    const size = headers.has('content-encoding') ? 0 : Number(headers.get('content-length')) || 0;
    const bytes = await readBody(response, transfer.begin(name, size));
    if (isWebPage(bytes)) {
      throw new FileError(name, undefined, 'the server sent a web page instead, so the file is probably missing');
    }
    return { bytes, url: response.url ? new URL(response.url) : url };
  } catch (cause) {
    refusal.abort();
    transfer.signal?.throwIfAborted();
    if (cause instanceof FileError) throw cause;
    throw new FileError(name, undefined, `the download failed (${messageOf((cause as Error).cause ?? cause)})`, {
      cause,
    });
  }
}
