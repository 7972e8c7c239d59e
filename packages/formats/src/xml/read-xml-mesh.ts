import {
  createMesh,
  createVertexBuffer,
  encodeHalf,
  type IndexArray,
  type Mesh,
  MORPH_CHANNELS,
  type MorphTarget,
  TOPOLOGIES,
  VERTEX_FORMATS,
  type VertexBuffer,
  type VertexFormat,
} from '@tickwork/mesh';
import { roundingError, VISIBLE_ERROR } from '../far-offset.ts';
import { quote } from '../file-error.ts';
import { floatText } from '../files/text-builder.ts';
import type { Element } from './element.ts';

/** Integers must fit their format, as storing them would otherwise wrap them in silence. */
function readStored(element: Element, format: VertexFormat): Float64Array {
  const values = element.values();
  if (format === 'float32') return values;
  if (format === 'float16') return values.map(encodeHalf);
  const { min, max } = VERTEX_FORMATS[format];
  const bad = values.find((value) => !(Number.isInteger(value) && value >= min && value <= max));
  return bad === undefined ? values : element.fail(`holds ${bad}, which does not fit ${format}`);
}

/** The shortest decimal of a 32-bit float differs from it too, but loses nothing. */
function losesDigits(value: number): boolean {
  return roundingError(value) > VISIBLE_ERROR && Number(floatText(value)) !== value;
}

function readBuffer(element: Element, blocks: readonly ArrayBuffer[]): VertexBuffer {
  const format = element.choice('format', Object.keys(VERTEX_FORMATS) as VertexFormat[], 'float32');
  const components = element.whole('components');
  const values = readStored(element, format);
  const count = values.length / components;
  if (!Number.isInteger(count))
    element.fail(`has ${values.length} numbers, which do not divide into elements of ${components}`);
  element.reading.limit(element.line, 'vertices', count);
  const name = element.text('name');
  if (name === 'position' && format === 'float32' && values.some(losesDigits)) {
    element.reading.warn(element.line, 'positions this far from the origin are rounded; put the offset on a <node>');
  }
  const options = {
    name,
    data: element.has('block') ? element.pick('block', blocks) : new VERTEX_FORMATS[format].array(values.length),
    format,
    components,
    count,
    normalized: element.flag('normalized'),
    usage: element.choice('usage', ['static', 'dynamic', 'stream', 'cpu'], 'static'),
    instanceSpan: element.whole('instanceSpan', 0),
    offset: element.whole('offset', 0),
    stride: element.whole('stride', 0),
  };
  const buffer = element.reading.blame(element.line, () => createVertexBuffer(options));
  const { data, offset, stride } = buffer;
  for (
    let from = 0, to = offset / data.BYTES_PER_ELEMENT;
    from < values.length;
    to += stride / data.BYTES_PER_ELEMENT
  ) {
    for (let part = 0; part < components; part++) data[to + part] = values[from++];
  }
  return buffer;
}

function readIndices(element: Element): IndexArray {
  const format = element.choice('format', ['uint16', 'uint32'], 'uint32');
  return new (format === 'uint16' ? Uint16Array : Uint32Array)(readStored(element, format));
}

function readMorphTarget(element: Element): MorphTarget {
  const target: MorphTarget = { name: element.text('name', '') };
  for (const channel of MORPH_CHANNELS) {
    const deltas = element.optional(channel)?.values();
    if (deltas) target[channel] = new Float32Array(deltas);
  }
  return target;
}

export function readXmlMesh(element: Element): Mesh {
  const blocks = element.all('block').map((block) => {
    const bytes = block.whole('bytes');
    block.reading.reserve(block.line, bytes);
    return block.reading.blame(block.line, () => new ArrayBuffer(bytes));
  });
  const buffers = new Map<string, VertexBuffer>();
  for (const child of element.all('buffer')) {
    const buffer = readBuffer(child, blocks);
    if (buffers.has(buffer.name)) child.fail(`is the second one named ${quote(buffer.name)}`);
    buffers.set(buffer.name, buffer);
  }
  const indices = element.optional('indices');
  const options = {
    name: element.text('name', ''),
    topology: element.choice('topology', TOPOLOGIES, 'triangles'),
    attributes: Object.fromEntries(buffers),
    indices: indices && readIndices(indices),
    morphTargets: element.all('morphTarget').map(readMorphTarget),
  };
  return element.reading.blame(element.line, () => createMesh(options));
}
