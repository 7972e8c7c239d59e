import {
  boxMesh,
  changedRanges,
  cloneVertexBuffer,
  convertVertexBuffer,
  copyElements,
  createMesh,
  createVertexBuffer,
  decodeHalf,
  encodeHalf,
  interleaveVertexBuffers,
  markChanged,
  readAttribute,
  readElement,
  readValues,
  rebuildMesh,
  removeAttribute,
  setAttribute,
  translateMesh,
  truncateVertexBuffer,
  writeElements,
} from '@tickwork/mesh';
import { DataUtils } from 'three';
import { describe, expect, it } from 'vitest';
import { expectClose, randomSource, richMesh } from './inspect.ts';

const cloud = (count, attributes) =>
  createMesh({ topology: 'points', positions: new Float32Array(count * 3), attributes });

describe('half floats', () => {
  it('decodes every value as three.js does, and encodes it back', () => {
    const wrong = Array.from({ length: 0x10000 }, (_, bits) => bits).filter((bits) => {
      const value = decodeHalf(bits);
      return !Object.is(value, DataUtils.fromHalfFloat(bits)) || (!Number.isNaN(value) && encodeHalf(value) !== bits);
    });
    expect(wrong).toEqual([]);
  });

  it('rounds to the nearest, and ties to even', () => {
    const wrong = Array.from({ length: 0x7bff }, (_, bits) => bits).filter((bits) => {
      const middle = (decodeHalf(bits) + decodeHalf(bits + 1)) / 2;
      return (
        encodeHalf(middle * 0.9999999) !== bits ||
        encodeHalf(middle * 1.0000001) !== bits + 1 ||
        encodeHalf(middle) !== bits + (bits & 1)
      );
    });
    expect(wrong).toEqual([]);
    expect([65519, 65520].map((value) => decodeHalf(encodeHalf(value)))).toEqual([65504, Infinity]);
  });
});

describe('elements', () => {
  it.each([
    ['int8', true, [-1, 0.5], [-127, 64]],
    ['uint8', true, [2, 0.2], [255, 51]],
    ['int16', true, [1, -0.25], [32767, -8192]],
    ['uint16', false, [-4, 600.6], [0, 601]],
    ['int32', false, [-2147483648, 16777217], [-2147483648, 16777217]],
    ['uint32', true, [1, 0], [4294967295, 0]],
    ['float16', false, [1, -2], [0x3c00, 0xc000]],
    ['float32', false, [0.5, 3], [0.5, 3]],
  ])('writes %s', (format, normalized, values, stored) => {
    const mesh = cloud(2, { extra: { data: [0, 0, 0, 0], format, normalized } });
    writeElements(mesh, 'extra', 1, values);
    expect([...mesh.attributes.extra.data]).toEqual([0, 0, ...stored]);
    writeElements(mesh, 'extra', 0, readElement(mesh, 'extra', 1));
    expect([...mesh.attributes.extra.data]).toEqual([...stored, ...stored]);
  });

  it('reads the most negative normalised value as −1', () => {
    expect([...readValues(createVertexBuffer({ name: 'normal', data: new Int8Array([-128, -127, 127]) }))]).toEqual([
      -1, -1, 1,
    ]);
  });

  it('reads and writes interleaved data without touching its neighbours', () => {
    const data = new ArrayBuffer(32);
    const mesh = createMesh({
      topology: 'lines',
      positions: { data, stride: 16 },
      colors: { data, format: 'uint8', offset: 12, stride: 16 },
    });
    writeElements(mesh, 'color', 0, [
      [1, 0, 0, 1],
      [0, 1, 0, 1],
    ]);
    writeElements(mesh, 'position', 1, [4, 5, 6]);
    expect([...new Uint8Array(data, 12, 4), ...new Float32Array(data, 16, 3), ...new Uint8Array(data, 28)]).toEqual([
      255, 0, 0, 255, 4, 5, 6, 0, 255, 0, 255,
    ]);
    expect([...readAttribute(mesh, 'position')]).toEqual([0, 0, 0, 4, 5, 6]);
  });

  it('copies overlapping ranges, and between formats', () => {
    const mesh = cloud(5, { a: [1, 2, 3, 4, 5], b: new Uint8Array(5) });
    copyElements(mesh, 'a', 1, mesh.attributes.a, 0, 3);
    copyElements(mesh, 'b', 0, mesh.attributes.a, 2);
    writeElements(mesh, 'a', 2, readAttribute(mesh, 'a').subarray(0, 3));
    expect([...readAttribute(mesh, 'b')]).toEqual([2, 3, 5, 0, 0]);
    expect([...readAttribute(mesh, 'a')]).toEqual([1, 1, 1, 1, 2]);
  });

  it('refuses a bad write whole', () => {
    const mesh = boxMesh();
    expect(() => writeElements(mesh, 'position', 23, [1, 1, 1, 1, 1, 1])).toThrow(
      '2 elements from 23 are out of range',
    );
    expect(() => writeElements(mesh, 'position', 0, [1, 1, 1, 1, NaN, 1])).toThrow('cannot write NaN to element 1');
    expect(() => writeElements(mesh, 'position', 0, [1, 1])).toThrow('do not divide');
    expect(() => readElement(mesh, 'colour', 0)).toThrow('It has: position, normal, uv0');
    expect(() => copyElements(mesh, 'normal', 0, mesh.attributes.uv0)).toThrow('of 2 components');
    expect(() => setAttribute(mesh, 'uv0', [0, 0])).toThrow('"uv0" has 1 elements');
    expect(() => removeAttribute(mesh, 'position')).toThrow('cannot be removed');
    expect(mesh).toEqual(boxMesh());
  });
});

describe('buffers', () => {
  it.each([
    [{ components: 5 }, 'has 5 components'],
    [{ format: 'float64' }, 'unknown format'],
    [{ usage: 'often' }, 'unknown usage'],
    [{ stride: 6 }, 'multiples of 4 bytes'],
    [{ components: 3, stride: 8 }, 'less than the 12'],
    [{ count: 7 }, '7 elements need 28 bytes, but the data has 24'],
    [{ instanceSpan: -1 }, 'instanceSpan must be a whole number'],
    [{ name: '__proto__' }, 'cannot be the name'],
  ])('refuses %j', (options, message) => {
    expect(() => createVertexBuffer({ name: 'extra', data: new Float32Array(6), ...options })).toThrow(message);
  });

  it('clones under another meaning, and truncates', () => {
    const { position } = boxMesh().attributes;
    const clone = cloneVertexBuffer(position, 'normal');
    expect(clone).toEqual({ ...position, name: 'normal' });
    expect(clone.data.buffer).not.toBe(position.data.buffer);
    expect(() => cloneVertexBuffer(position, 'fogDepth')).toThrow('needs 1');
    expect(truncateVertexBuffer(position, 2).data).toEqual(position.data.slice(0, 6));
    expect(() => truncateVertexBuffer(position, 25)).toThrow('out of range');
  });

  it('converts to half floats and normalised integers, unless a value does not fit', () => {
    const { normal } = richMesh().attributes;
    expect(convertVertexBuffer(normal, 'float16').data.byteLength).toBe(normal.data.byteLength / 2);
    expectClose(readValues(convertVertexBuffer(normal, 'float16')), normal.data, 1 / 4096);
    expectClose(readValues(convertVertexBuffer(normal, 'int8')), normal.data, 1 / 254);
    expect(() => convertVertexBuffer(normal, 'uint8')).toThrow('does not fit normalised uint8');
    expect(() => convertVertexBuffer(boxMesh({ size: 2e5 }).attributes.position, 'float16')).toThrow('100000');
  });

  it('interleaves mixed formats', () => {
    const { position, color, normal, tint } = richMesh().attributes;
    const buffers = [position, convertVertexBuffer(normal, 'float16'), color];
    const woven = Object.values(interleaveVertexBuffers(buffers));
    expect(woven.map(({ offset, stride }) => [offset, stride])).toEqual([
      [0, 24],
      [12, 24],
      [20, 24],
    ]);
    expect(new Set(woven.map(({ data }) => data.buffer)).size).toBe(1);
    expect(woven.map(readValues)).toEqual(buffers.map(readValues));
    expect(() => interleaveVertexBuffers([position, tint])).toThrow('Cannot interleave "tint"');
  });

  it('replaces instance data with data of another size', () => {
    const mesh = cloud(2, { shift: { data: [[1, 2]], instanceSpan: 3, usage: 'stream' } });
    setAttribute(mesh, 'shift', [1, 2, 3, 4, 5, 6]);
    expect(mesh.attributes.shift).toMatchObject({ count: 3, components: 2, instanceSpan: 3, usage: 'stream' });
  });
});

describe('changes', () => {
  it('tells each of several readers exactly what was written since it last looked', () => {
    const random = randomSource(2);
    const mesh = cloud(1500);
    const readers = [1, 7, 150].map((period) => ({ period, version: 0, written: new Set() }));
    for (let step = 1; step <= 300; step++) {
      const [start, count] = [Math.floor(random(0, 1490)), Math.floor(random(1, 11))];
      writeElements(mesh, 'position', start, new Float32Array(count * 3));
      for (const reader of readers) {
        for (let i = 0; i < count; i++) reader.written.add(start + i);
        if (step % reader.period) continue;
        const ranges = changedRanges(mesh.attributes.position, reader.version);
        expect(ranges.flatMap((range) => Array.from({ length: range.count }, (_, i) => range.start + i))).toEqual(
          [...reader.written].sort((a, b) => a - b),
        );
        Object.assign(reader, { version: mesh.version, written: new Set() });
      }
    }
    expect(mesh.layoutVersion).toBe(0);
  });

  it('merges near ranges on request', () => {
    const mesh = cloud(100);
    for (const start of [3, 4, 8, 50]) markChanged(mesh, 'position', start, 1);
    expect(changedRanges(mesh.attributes.position, 0, 3)).toEqual([
      { start: 3, count: 6 },
      { start: 50, count: 1 },
    ]);
  });

  it('marks only what an operation touches', () => {
    const mesh = translateMesh(boxMesh(), [1, 0, 0]);
    expect(Object.values(mesh.attributes).map((buffer) => changedRanges(buffer, 0))).toEqual([
      [{ start: 0, count: 24 }],
      [],
      [],
    ]);
    expect(mesh.layoutVersion).toBe(0);
    expect(removeAttribute(mesh, 'uv0').layoutVersion).toBe(mesh.version);
  });

  it('marks every buffer of a rebuilt mesh', () => {
    const mesh = translateMesh(boxMesh(), [1, 0, 0]);
    const seen = mesh.version;
    expect(changedRanges(rebuildMesh(mesh, boxMesh()).attributes.uv0, seen)).toEqual([{ start: 0, count: 24 }]);
  });
});
