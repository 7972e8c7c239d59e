// File names that are not UTF-8: in zips made on Windows, and on disks where those have been unpacked.
import type { Disk } from './disk.ts';
import { decodeAs, LEGACY_ENCODINGS } from './legacy-encodings.ts';
import { isAscii } from './legacy-text.ts';
import { looseKey } from './paths.ts';

/** Bytes 128 to 255 of code page 850, in which Windows zips names in Western Europe. Its letters include most of 437's. */
const DOS_WESTERN =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';

/** All that a name may mean. None if it is ASCII. */
export function legacyReadings(name: Uint8Array): string[] {
  if (isAscii(name)) return [];
  const dos = Array.from(name, (byte) => DOS_WESTERN[byte - 128] ?? String.fromCharCode(byte)).join('');
  return [dos, ...LEGACY_ENCODINGS.map((encoding) => decodeAs(encoding, name))];
}

/** The path as the disk stores it, which is bytes where no string can spell it. */
export async function findStoredPath(disk: Disk, path: string): Promise<string | Buffer> {
  const { dirname, basename, sep } = disk.path;
  if (dirname(path) === path || path.length > 4096 || (await disk.fs.stat(path).catch(() => false))) return path;
  const folder = Buffer.from(await findStoredPath(disk, dirname(path)));
  const wanted = looseKey(basename(path));
  const names = await disk.fs.readdir(folder, { encoding: 'buffer' }).catch(() => []);
  const found = names
    .sort(Buffer.compare)
    .find((name) => [name.toString(), ...legacyReadings(name)].some((each) => looseKey(each) === wanted));
  return found ? Buffer.concat([folder, Buffer.from(sep), found]) : path;
}
