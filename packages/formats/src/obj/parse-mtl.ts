import { quote } from '../file-error.ts';
import type { Reading } from '../reading.ts';
import { parseNumber, Scanner } from './scanner.ts';

export interface MtlMap {
  path: string;
  /** By name in lower case, without the dash. */
  options: Map<string, string[]>;
  line: number;
}

/** One `newmtl` block. Keys are in lower case. */
export interface MtlEntry {
  name: string;
  reading: Reading;
  line: number;
  numbers: Map<string, number[]>;
  maps: Map<string, MtlMap>;
}

const NUMBERS = /^(kd|ks|ke|ns|d|tr|pr|pm)$/;
const MAPS = /^(map_(kd|ke|d|pr|pm|bump|kn)|bump|norm)$/;

/** How many values each option of a map can take. Past the first, they are numbers. */
const OPTIONS: Record<string, number> = {
  s: 3,
  o: 3,
  t: 3,
  mm: 2,
  bm: 1,
  blendu: 1,
  blendv: 1,
  boost: 1,
  cc: 1,
  clamp: 1,
  colorspace: 1,
  imfchan: 1,
  texres: 1,
  type: 1,
};

/** What follows the options is the path, which may hold spaces. */
export function parseMap(text: string, line: number): MtlMap {
  const words = [...text.matchAll(/\S+/g)];
  const options = new Map<string, string[]>();
  let at = 0;
  while (at < words.length - 2 && words[at][0].startsWith('-')) {
    const name = words[at][0].slice(1).toLowerCase();
    if (!Object.hasOwn(OPTIONS, name)) break;
    const values = [words[at + 1][0]];
    at += 2;
    while (values.length < OPTIONS[name] && at < words.length - 1 && !Number.isNaN(parseNumber(words[at][0]))) {
      values.push(words[at++][0]);
    }
    options.set(name, values);
  }
  return { path: text.slice(words[at]?.index).replace(/^"(.*)"$/, '$1'), options, line };
}

function readNumbers(scanner: Scanner, keyword: string, entry: MtlEntry): void {
  const words: string[] = [];
  while (scanner.hasMore()) words.push(scanner.word());
  const values = words.filter((word) => word !== '-halo').map(parseNumber);
  if (values.length > 0 && values.every((value) => Number.isFinite(Math.fround(value))))
    entry.numbers.set(keyword, values);
  else if (/^(spectral|xyz)$/i.test(words[0]))
    scanner.reading.warn(scanner.line, `a colour given as ${words[0]} is ignored`);
  else scanner.reading.warn(scanner.line, `${quote(words.join(' '))} is ignored: expected numbers`);
}

export function parseMtl(reading: Reading, encoding: string | undefined): MtlEntry[] {
  const scanner = new Scanner(reading, encoding);
  const entries: MtlEntry[] = [];
  for (; scanner.findStatement(); scanner.skipLine()) {
    const { line } = scanner;
    const keyword = scanner.word().toLowerCase();
    const entry = entries.at(-1);
    if (keyword === 'newmtl') {
      entries.push({ name: scanner.rest(), reading, line, numbers: new Map(), maps: new Map() });
      reading.limit(line, 'nodes', entries.length, 'materials');
    } else if (entry && NUMBERS.test(keyword)) {
      readNumbers(scanner, keyword, entry);
    } else {
      const text = scanner.rest();
      if (text && MAPS.test(keyword)) entry?.maps.set(keyword, parseMap(text, line));
    }
  }
  return entries;
}

/** Without what may be a comment. */
export function beforeHash(text: string): string {
  return text.split(/\s#/, 1)[0].trim();
}
