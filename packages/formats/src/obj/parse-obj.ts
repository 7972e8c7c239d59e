import { quote } from '../file-error.ts';
import { decodeText } from '../files/decode-text.ts';
import type { Reading } from '../reading.ts';
import { Grouping, type Shape } from './grouping.ts';
import { Polypaint } from './polypaint.ts';
import { Rows } from './rows.ts';
import { Scanner } from './scanner.ts';

/** In a corner, for a texture coordinate or normal that it does not have. */
export const ABSENT = -1;

/** One of the lists that corners refer to. */
interface Pool {
  noun: string;
  rows: { count: number };
  /** Corners may refer ahead, so the highest reference is checked at the end. */
  highest: number;
  highestLine: number;
}

/** What an OBJ file says, before its corners become vertices. */
export interface ObjData {
  /** Not yet rounded, as they may be far from the origin. */
  positions: Rows<Float64Array>;
  /** As written. One for each position up to the last that has a colour, with −1 where it has none. */
  colors: Rows<Float32Array>;
  polypaint: Polypaint;
  uvs: Rows<Float32Array>;
  normals: Rows<Float32Array>;
  /** A position, a texture coordinate and a normal, numbered from 0. */
  corners: Rows<Int32Array>;
  /** For each face, line or set of points: its first corner, its number of corners, and its smoothing group or 0. */
  elements: Rows<Int32Array>;
  grouping: Grouping;
  libraries: { text: string; line: number }[];
}

interface Parser extends ObjData {
  scanner: Scanner;
  pools: [Pool, Pool, Pool];
  smoothing: number;
}

const POLYPAINT = '#MRGB';
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const SLASH = 47;
const ZERO = 48;
/** A number below this takes another digit and is still a small integer. */
const SMALL = 1e8;
const FEWEST_CORNERS = { triangles: 3, lines: 2, points: 1 };
/** Statements that change nothing that is drawn here. */
const HARMLESS = /^(vp|mg|lod|bevel|[cd]_interp|maplib|usemap|(shadow|trace)_obj|[cs]tech)$/;
const FREE_FORM = /^(cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con)$/;

function nextNumber(scanner: Scanner, statement: string): number {
  return scanner.hasMore() ? scanner.number() : scanner.fail(`${statement} has too few numbers`);
}

function addColor({ colors, positions }: ObjData, red: number, green: number, blue: number): void {
  while (colors.count < positions.count - 1) colors.add(-1, -1, -1);
  colors.add(red, green, blue);
}

function readPosition(parser: Parser): void {
  const { scanner } = parser;
  const x = nextNumber(scanner, 'a vertex');
  const y = nextNumber(scanner, 'a vertex');
  const z = nextNumber(scanner, 'a vertex');
  if (!Number.isFinite(Math.fround(x) + Math.fround(y) + Math.fround(z))) scanner.fail('a vertex is not finite');
  parser.positions.add(x, y, z);
  if (!scanner.hasMore()) return;
  // One more number is a weight for curves. Three are a colour.
  const red = scanner.number();
  if (scanner.hasMore()) addColor(parser, red || 0, scanner.number() || 0, nextNumber(scanner, 'a colour') || 0);
}

function finiteOrZero(value: number): number {
  return Number.isFinite(Math.fround(value)) ? value : 0;
}

function readUv({ scanner, uvs }: Parser): void {
  const u = finiteOrZero(nextNumber(scanner, 'a texture coordinate'));
  uvs.add(u, 1 - (scanner.hasMore() ? finiteOrZero(scanner.number()) : 0), 0);
}

function readNormal({ scanner, normals }: Parser): void {
  const x = nextNumber(scanner, 'a normal');
  const y = nextNumber(scanner, 'a normal');
  const z = nextNumber(scanner, 'a normal');
  const length = Math.sqrt(x * x + y * y + z * z);
  normals.add(finiteOrZero(x / length), finiteOrZero(y / length), finiteOrZero(z / length));
}

function readReference(scanner: Scanner, pool: Pool, required: boolean): number {
  const written = scanner.integer();
  if (written > 0) {
    if (written > pool.highest) {
      pool.highest = written;
      pool.highestLine = scanner.line;
    }
    return written - 1;
  }
  const { count } = pool.rows;
  if (written < -count) scanner.fail(`face uses ${pool.noun} ${written}, but only ${count} come before it`);
  if (written < 0) return count + written;
  if (!required) return ABSENT;
  return scanner.fail(
    written === 0
      ? 'vertices are numbered from 1, not 0'
      : `expected a vertex number, but found ${quote(scanner.word())}`,
  );
}

function readOptionalReference(scanner: Scanner, pool: Pool): number {
  if (scanner.peek() !== SLASH) return ABSENT;
  scanner.offset++;
  return readReference(scanner, pool, false);
}

/** Takes the corners that are written in the usual way: after one space, with positive numbers that refer back. */
function readPlainCorners({ scanner, corners, positions, uvs, normals }: Parser): void {
  const { bytes } = scanner;
  const { length } = bytes;
  for (let at = scanner.offset; at < length && bytes[at] === SPACE; scanner.offset = at) {
    let position = 0;
    let uv = 0;
    let normal = 0;
    let byte = SLASH;
    for (let part = 0; part < 3 && byte === SLASH; part++) {
      let value = 0;
      while (++at < length && ((byte = bytes[at]) - ZERO) >>> 0 <= 9 && value < SMALL) value = value * 10 + byte - ZERO;
      if (at >= length) return;
      if (part === 0) position = value;
      else if (part === 1) uv = value;
      else normal = value;
    }
    if (byte > SPACE || position === 0 || position > positions.count || uv > uvs.count || normal > normals.count)
      return;
    corners.add(position - 1, uv - 1, normal - 1);
  }
}

function readElement(parser: Parser, shape: Shape): void {
  const { scanner, corners, pools } = parser;
  const first = corners.count;
  readPlainCorners(parser);
  while (scanner.hasMore()) {
    const position = readReference(scanner, pools[0], true);
    if (scanner.peek() <= SPACE) {
      corners.add(position, ABSENT, ABSENT);
      continue;
    }
    corners.add(position, readOptionalReference(scanner, pools[1]), readOptionalReference(scanner, pools[2]));
    if (!scanner.atWordEnd()) scanner.fail(`a corner ends in ${quote(scanner.word())}`);
  }
  const count = corners.count - first;
  if (count >= 3 || count >= FEWEST_CORNERS[shape]) {
    parser.grouping.addElement(shape, parser.elements.add(first, count, parser.smoothing));
    return;
  }
  if (scanner.offset >= scanner.bytes.length) scanner.fail('the file is cut off inside a face');
  scanner.reading.warn(scanner.line, `an element with only ${count} corners is left out`);
  corners.count = first;
}

function readStatement(parser: Parser): void {
  const { scanner, grouping } = parser;
  const keyword = scanner.word().toLowerCase();
  if (keyword === 'o' || keyword === 'g') parser.polypaint.markBoundary(parser.positions.count);
  if (keyword === 'v') readPosition(parser);
  else if (keyword === 'vt') readUv(parser);
  else if (keyword === 'vn') readNormal(parser);
  else if (keyword === 'f' || keyword === 'fo') readElement(parser, 'triangles');
  else if (keyword === 'l') readElement(parser, 'lines');
  else if (keyword === 'p') readElement(parser, 'points');
  else if (keyword === 'o') grouping.setObject(scanner.rest());
  else if (keyword === 'g') grouping.setGroup(scanner.rest());
  else if (keyword === 'usemtl') grouping.setMaterial(scanner.rest());
  else if (keyword === 'mtllib') parser.libraries.push({ line: scanner.line, text: scanner.rest() });
  else if (keyword === 's') {
    const group = scanner.word().toLowerCase();
    parser.smoothing = group === 'on' ? 1 : Number(group) | 0;
  } else {
    if (FREE_FORM.test(keyword)) scanner.reading.warn(undefined, 'free-form curves and surfaces are left out');
    // Passing over a misspelt vertex would renumber all those after it.
    else if (/^(v[tn]?|f)[^a-z_]/.test(keyword)) scanner.fail(`expected a space or tab inside ${quote(keyword)}`);
    else if (!HARMLESS.test(keyword)) scanner.reading.warn(scanner.line, `the statement ${quote(keyword)} is ignored`);
    scanner.rest();
  }
}

/** Nearly every line is one of these four, so they are told apart without making a string. */
function readCommonStatement(parser: Parser): boolean {
  const { scanner } = parser;
  const length = scanner.peek(1) <= SPACE ? 1 : 2;
  if (scanner.peek(length) > SPACE) return false;
  const code = length === 1 ? scanner.peek() : (scanner.peek() << 8) | scanner.peek(1);
  scanner.offset += length;
  if (code === 0x76 /* v */) readPosition(parser);
  else if (code === 0x66 /* f */) readElement(parser, 'triangles');
  else if (code === 0x7674 /* vt */) readUv(parser);
  else if (code === 0x766e /* vn */) readNormal(parser);
  else {
    scanner.offset -= length;
    return false;
  }
  return true;
}

function checkReferences(reading: Reading, { pools, corners }: Parser): void {
  pools.forEach(({ noun, rows, highest, highestLine }, column) => {
    if (highest <= rows.count) return;
    const reason = `face uses ${noun} ${highest}, but only ${rows.count} are defined`;
    // Some exporters write `1/1/1` whatever they have.
    if (column === 0 || rows.count > 0) reading.fail(highestLine, reason);
    reading.warn(highestLine, `faces use a ${noun}, but the file defines none`);
    for (let corner = 0; corner < corners.count; corner++) corners.data[corner * 3 + column] = ABSENT;
  });
}

function readPolypaint({ scanner, polypaint, positions }: Parser): void {
  const { bytes, line } = scanner;
  const start = (scanner.offset += POLYPAINT.length);
  // Being a comment, it is not continued by a backslash.
  while (scanner.peek() !== LF && scanner.peek() !== CR) scanner.offset++;
  polypaint.addLine(
    decodeText(scanner.reading.expectText(bytes.subarray(start, scanner.offset))),
    line,
    positions.count,
  );
}

export function parseObj(reading: Reading, encoding: string | undefined): ObjData {
  const scanner = new Scanner(reading, encoding);
  // Typical lines are longer than this, so most files never outgrow their lists.
  const lines = scanner.bytes.length / 16;
  const positions = new Rows(reading, Float64Array, lines);
  const uvs = new Rows(reading, Float32Array, lines);
  const normals = new Rows(reading, Float32Array, lines);
  const pool = (noun: string, rows: Pool['rows']): Pool => ({ noun, rows, highest: 0, highestLine: 0 });
  const parser: Parser = {
    scanner,
    pools: [pool('vertex', positions), pool('texture coordinate', uvs), pool('normal', normals)],
    smoothing: 0,
    positions,
    uvs,
    normals,
    polypaint: new Polypaint(reading),
    colors: new Rows(reading, Float32Array, 0),
    corners: new Rows(reading, Int32Array, lines * 3),
    elements: new Rows(reading, Int32Array, lines),
    grouping: new Grouping(scanner),
    libraries: [],
  };
  for (; scanner.findStatement(POLYPAINT); scanner.skipLine()) {
    if (readCommonStatement(parser)) continue;
    if (scanner.peek() === HASH) readPolypaint(parser);
    else readStatement(parser);
  }
  const { corners, elements } = parser;
  checkReferences(reading, parser);
  if (positions.count === 0) reading.fail(undefined, 'this is not an OBJ model: it has no vertices');
  reading.limit(undefined, 'vertices', positions.count);
  if (elements.count === 0) {
    reading.warn(undefined, 'the file has no faces, so its vertices are read as points');
    for (let vertex = 0; vertex < positions.count; vertex++) corners.add(vertex, ABSENT, ABSENT);
    parser.grouping.addElement('points', elements.add(0, corners.count, 0));
  }
  return parser;
}
