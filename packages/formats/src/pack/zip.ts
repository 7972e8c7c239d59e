import { quote } from '../file-error.ts';
import { hasMagic, viewOf } from '../files/bytes.ts';
import { crc32 } from '../files/crc.ts';
import { inflate } from '../files/inflate.ts';
import { legacyReadings } from '../files/legacy-names.ts';
import { decodeNarrowText } from '../files/decode-text.ts';
import type { Reading } from '../reading.ts';

export interface ZipEntry {
  name: string;
  /** Windows writes names in the system's code page, and does not say which. These are all that the name may mean. */
  readings: string[];
  /** Unpacks the entry and checks it. */
  read(): Uint8Array;
}

const END_BYTES = 22;
const ZIP64_LOCATOR_BYTES = 20;
const RECORD_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const STORED = 0;
const DEFLATED = 8;
/** In a 32-bit field, for a value that is in the Zip64 extra field. */
const SEE_ZIP64 = 0xffffffff;

type FieldReader = (offset: number, size: 2 | 4 | 8) => number;

function readDirectory(reading: Reading, field: FieldReader): { count: number; offset: number } {
  const { bytes } = reading.file;
  let end = bytes.length - END_BYTES;
  // The record is followed by a comment of up to 65535 bytes.
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && !hasMagic(bytes, 'PK\x05\x06', end)) end--;
  if (end < earliest) reading.fail(undefined, 'the file is cut off: the directory that ends a zip is missing');
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (!hasMagic(bytes, 'PK\x06\x07', locator)) return { count: field(end + 10, 2), offset: field(end + 16, 4) };
  const wide = field(locator + 8, 8);
  return { count: field(wide + 32, 8), offset: field(wide + 48, 8) };
}

/** The unpacked size, the packed size, and where the local header is. */
function readExtent(field: FieldReader, record: number): number[] {
  const extent = [24, 20, 42].map((at) => field(record + at, 4));
  const first = record + RECORD_BYTES + field(record + 28, 2);
  for (let extra = first; extra + 4 <= first + field(record + 30, 2); extra += 4 + field(extra + 2, 2)) {
    if (field(extra, 2) !== 1) continue;
    let taken = 0;
    return extent.map((value) => (value === SEE_ZIP64 ? field(extra + 4 + 8 * taken++, 8) : value));
  }
  return extent;
}

function readEntry(reading: Reading, field: FieldReader, record: number, place: string): Uint8Array {
  const { bytes } = reading.file;
  const [size, packedSize, header] = readExtent(field, record);
  const method = field(record + 10, 2);
  if (field(record + 8, 2) & 1) reading.fail(place, 'the entry is encrypted');
  if (method !== STORED && method !== DEFLATED) reading.fail(place, `compression method ${method} is not supported`);
  reading.limit(place, 'fileBytes', size, 'bytes');
  const start = header + LOCAL_HEADER_BYTES + field(header + 26, 2) + field(header + 28, 2);
  const packed = bytes.subarray(start, start + packedSize);
  // Entries may overlap, so even those that take no memory count, for the time that they take.
  reading.reserve(place, packed.length);
  const contents = method === STORED ? packed : inflate(reading, place, packed, size);
  if (crc32(contents) !== field(record + 16, 4)) reading.fail(place, 'the entry is damaged: its checksum is wrong');
  return contents;
}

/** Reads only the directory. Nothing is unpacked until it is asked for, and nothing ever reaches a disk. */
export function listZip(reading: Reading): ZipEntry[] {
  const { bytes } = reading.file;
  const view = viewOf(bytes);
  const field: FieldReader = (at, size) => {
    if (at + size > bytes.length) reading.fail(`byte ${at}`, 'the zip is damaged: it points past its own end');
    if (size === 2) return view.getUint16(at, true);
    return size === 4 ? view.getUint32(at, true) : Number(view.getBigUint64(at, true));
  };
  const { count, offset } = readDirectory(reading, field);
  reading.limit(undefined, 'files', count);
  let next = offset;
  return Array.from({ length: count }, () => {
    const record = next;
    if (!hasMagic(bytes, 'PK\x01\x02', record)) reading.fail(`byte ${record}`, 'the directory of the zip is damaged');
    const nameEnd = record + RECORD_BYTES + field(record + 28, 2);
    next = nameEnd + field(record + 30, 2) + field(record + 32, 2);
    const stored = bytes.subarray(record + RECORD_BYTES, nameEnd);
    const name = decodeNarrowText(stored);
    return { name, readings: legacyReadings(stored), read: () => readEntry(reading, field, record, quote(name)) };
  });
}
