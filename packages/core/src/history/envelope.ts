// A stored file: the header, whose extra word is the inflated length, then plain data, deflated.
import { deflateSync, inflateSync } from 'fflate';
import { decodeData, encodeData, isPlainObject } from '../data/plain-data.ts';
import { demand } from './demand.ts';
import {
  checkHeader,
  CHECKSUM_AT,
  damaged,
  EXTRA_AT,
  HEADER_BYTES,
  reading,
  viewOf,
  writeHeader,
  type Format,
} from './header.ts';

/** Deflate shrinks nothing by more than this, so a larger claim is refused before anything is allocated. */
const MAX_RATIO = 1032;

/** Two running words over every byte but the checksum's own. One changed byte always changes both. */
function checksum(bytes: Uint8Array): bigint {
  let low = 1;
  let high = 2;
  for (let at = 0; at < bytes.length; at = at + 1 === CHECKSUM_AT ? HEADER_BYTES : at + 1) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ bytes[at], 0x9e3779b1);
  }
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

export function seal(format: Format, contents: object): Uint8Array {
  const data = encodeData(contents, format.noun);
  const body = deflateSync(data, { level: 4 });
  const bytes = new Uint8Array(HEADER_BYTES + body.length);
  bytes.set(body, HEADER_BYTES);
  writeHeader(bytes, format, data.length);
  viewOf(bytes).setBigUint64(CHECKSUM_AT, checksum(bytes), true);
  return bytes;
}

export function unseal<Contents>(format: Format, source: Uint8Array | ArrayBuffer): Contents {
  const bytes = checkHeader(source, format);
  const view = viewOf(bytes);
  if (view.getBigUint64(CHECKSUM_AT, true) !== checksum(bytes)) throw damaged(format, 'its checksum does not match');
  const length = view.getUint32(EXTRA_AT, true);
  if (length > bytes.length * MAX_RATIO) throw damaged(format, `${bytes.length} bytes cannot hold ${length}`);
  return reading(format, () => {
    const contents = decodeData(inflateSync(bytes.subarray(HEADER_BYTES), { out: new Uint8Array(length) }));
    demand(isPlainObject(contents), 'contents');
    return contents as Contents;
  });
}
