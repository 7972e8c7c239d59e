import type { Model } from '@tickwork/model';
import { describeFault, FileError, messageOf, type Place } from './file-error.ts';
import { stemOf } from './files/paths.ts';
import { createSideFileReader, type SideFileReader, type SideFiles } from './files/side-files.ts';
import { type FileSource, readSource, type SourceFile } from './files/source.ts';
import { createTransfer, type LoadProgress, type Transfer } from './files/transfer.ts';
import type { LoadCache } from './load-cache.ts';
import { DEFAULT_LOAD_LIMITS, describeExcess, type LoadLimits } from './limits.ts';

export interface LoadOptions {
  /** The file's name, for a source that has none. Messages use it. */
  name?: string;
  /** The files that this one refers to. By default they are looked for beside it. */
  files?: SideFiles;
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
  /** Loads of one URL or path through one cache share their result until it is released. */
  cache?: LoadCache;
  limits?: Partial<LoadLimits>;
}

export const LOAD_OPTION_NAMES = ['name', 'files', 'signal', 'onProgress', 'cache', 'limits'] as const;

/** What all the files of one load share. */
export interface Load {
  limits: LoadLimits;
  warnings: Set<string>;
  decodedBytes: number;
  sideFiles: Map<string, Promise<SourceFile>>;
  /** The side files that turned out to be what the model took them for. */
  usedFiles: Set<SourceFile>;
  readSideFile: SideFileReader;
  transfer: Transfer;
  /** That of text which is not UTF-8, if the caller knows it. */
  encoding?: string;
  signal?: AbortSignal;
  cache?: LoadCache;
}

const MAX_WARNINGS = 100;
const PARALLEL_READS = 8;
/** The longest string that V8 can make, rounded down. */
const MAX_TEXT_BYTES = 536_000_000;

/** One file being read: its bytes, and how a reader reports on it and keeps within the limits. */
export class Reading {
  readonly file: SourceFile;
  readonly load: Load;

  constructor(file: SourceFile, load: Load) {
    this.file = file;
    this.load = load;
  }

  fail(place: Place, reason: string): never {
    throw new FileError(this.file.label, place, reason);
  }

  /** Warnings name the file without its folder, so that a model is the same wherever it came from. */
  warn(place: Place, reason: string): void {
    const { warnings } = this.load;
    if (warnings.size < MAX_WARNINGS) warnings.add(describeFault(this.file.name || this.file.label, place, reason));
    else warnings.add('There are more warnings than these.');
  }

  limit(place: Place, limit: keyof LoadLimits, amount: number, unit: string = limit): void {
    const { limits } = this.load;
    if (amount > limits[limit]) this.fail(place, describeExcess(limit, limits, amount, unit));
  }

  /** Call before allocating anything whose size the file dictates. */
  reserve(place: Place, bytes: number): void {
    this.limit(place, 'decodedBytes', (this.load.decodedBytes += bytes), 'decoded bytes');
  }

  /** Call before turning bytes into one string. */
  expectText(bytes: Uint8Array): Uint8Array {
    if (bytes.length > MAX_TEXT_BYTES) this.fail(undefined, `text over ${MAX_TEXT_BYTES} bytes cannot be read`);
    return bytes;
  }

  /** Tries each path in turn, reading none twice. If none can be read, the result is the first one's error. */
  async openSideFile(...paths: string[]): Promise<Reading | FileError> {
    const { sideFiles, readSideFile } = this.load;
    // One file can be named in any number of ways, so each reading of it counts.
    const read = async (path: string): Promise<SourceFile> => {
      const file = await readSideFile(path);
      this.reserve(undefined, file.bytes.length);
      return file;
    };
    const errors: FileError[] = [];
    for (const path of new Set(paths)) {
      this.limit(undefined, 'files', sideFiles.size);
      const pending = sideFiles.get(path) ?? read(path);
      sideFiles.set(path, pending);
      try {
        return new Reading(await pending, this.load);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        errors.push(error);
      }
    }
    return errors[0];
  }

  /** Reads side files a few at a time, so that opening them afterwards in a fixed order does not wait for each. */
  async prefetch(paths: readonly string[]): Promise<void> {
    const queue = paths.values();
    const work = async (): Promise<void> => {
      for (const path of queue) await this.openSideFile(path);
    };
    await Promise.all(Array.from({ length: PARALLEL_READS }, work));
  }

  /** Runs a step that checks its own input, such as `createMesh`, and reports its complaint as the file's fault. */
  blame<Result>(place: Place, step: () => Result, summary?: string): Result {
    try {
      return step();
    } catch (cause) {
      if (cause instanceof FileError) throw cause;
      const reason = summary ? `${summary} (${messageOf(cause)})` : messageOf(cause);
      throw new FileError(this.file.label, place, reason, { cause });
    }
  }

  toModel(content: Partial<Model>): Model {
    const warnings = [...this.load.warnings];
    return { name: stemOf(this.file.name), nodes: [], clips: [], colorations: [], warnings, ...content };
  }
}

const limitsOf = (options: LoadOptions): LoadLimits => ({ ...DEFAULT_LOAD_LIMITS, ...options.limits });

export function startReading(
  file: SourceFile,
  options: LoadOptions = {},
  transfer: Transfer = createTransfer(limitsOf(options)),
): Reading {
  return new Reading(file, {
    limits: limitsOf(options),
    warnings: new Set(),
    decodedBytes: 0,
    sideFiles: new Map(),
    usedFiles: new Set(),
    readSideFile: createSideFileReader(file.url, options.files, transfer),
    transfer,
    signal: options.signal,
    cache: options.cache,
  });
}

export async function openSource(source: FileSource, options: LoadOptions): Promise<Reading> {
  options.signal?.throwIfAborted();
  const transfer = createTransfer(limitsOf(options), options.signal, options.onProgress);
  const reading = startReading(await readSource(source, options.name, transfer), options, transfer);
  if (reading.file.bytes.length === 0) reading.fail(undefined, 'the file is empty');
  return reading;
}
