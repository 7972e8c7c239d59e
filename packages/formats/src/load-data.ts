// Files that are no model, image or sound. Each is wrapped, because a cache tells loads apart by identity.
import { messageOf } from './file-error.ts';
import { findJsonFault } from './files/json-fault.ts';
import type { FileSource } from './files/source.ts';
import { decodeText } from './files/decode-text.ts';
import { lineAt } from './files/text.ts';
import { loadFile } from './load-file.ts';
import type { LoadOptions, Reading } from './reading.ts';

export interface DataFile {
  /** Without folders. */
  name: string;
  value: unknown;
}

const readText = (reading: Reading): string => decodeText(reading.expectText(reading.file.bytes));

function readJson(reading: Reading): unknown {
  const text = readText(reading);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = findJsonFault(text, messageOf(error));
    return reading.fail(
      position >= 0 ? lineAt(text, position) : undefined,
      `the JSON is not valid (${messageOf(error)})`,
    );
  }
}

const READERS = {
  json: readJson,
  // Git changes line ends from one machine to the next, and a game must read the same text on all.
  text: (reading: Reading) => readText(reading).replaceAll('\r\n', '\n'),
  bytes: (reading: Reading) => reading.file.bytes,
};

export function loadData(type: keyof typeof READERS, source: FileSource, options: LoadOptions): Promise<DataFile> {
  return loadFile([type], source, options, async (reading) => ({
    name: reading.file.name,
    value: READERS[type](reading),
  }));
}
