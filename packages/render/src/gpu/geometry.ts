// Shaders fetch vertices themselves, as floats, so one pipeline serves every format, layout and number of influences.
import {
  changedRanges,
  cornerIndices,
  lineIndices,
  meshBounds,
  MORPH_CHANNELS,
  primitiveKind,
  quadIndices,
  readValues,
  triangleIndices,
  vertexCount,
  type IndexArray,
  type Mesh,
  type VertexBuffer,
} from '@tickwork/mesh';
import { perGpu, type Gpu } from './gpu.ts';
import { write } from './memory.ts';
import { returnRoom, takeRoom, type Page, type Room } from './pool.ts';

export type Primitive = 'triangles' | 'lines' | 'points';

/** A mesh on the GPU. Places are words in its page. */
export interface Geometry {
  readonly mesh: Mesh;
  readonly room: Room;
  /** As `BATCH` describes them. */
  readonly attributes: Map<string, number[]>;
  readonly influences: number[];
  readonly morphs: number[];
  readonly primitive: Primitive;
  /** The vertex numbers to draw. They are whole words, but for the triangles of a small mesh. */
  readonly corners: { start: number; count: number; format: GPUIndexFormat };
  /** Whether any attribute belongs to instances. */
  readonly instanced: boolean;
  readonly layoutVersion: number;
  version: number;
  /** The centre of the box round it, a zero, and its half extents. */
  box: number[];
}

/** A mesh that is drawn both solid and as wires has a geometry for each. `null` is a mesh too large to draw. */
const storeOf = perGpu(() => ({
  pages: [] as Page[],
  solid: new Map<Mesh, Geometry | null>(),
  wires: new Map<Mesh, Geometry | null>(),
}));

/** Each edge once, with no diagonals across quads. */
function edgeIndices(mesh: Mesh): Uint32Array {
  const sides = mesh.topology.startsWith('quad') ? 4 : 3;
  const corners = sides === 4 ? quadIndices(mesh) : triangleIndices(mesh);
  const keys = new BigUint64Array(corners.length - (corners.length % sides));
  const ends = new Uint32Array(keys.buffer);
  for (let corner = 0; corner < keys.length; corner++) {
    const next = corners[corner + ((corner + 1) % sides ? 1 : 1 - sides)];
    ends[corner * 2] = Math.min(corners[corner], next);
    ends[corner * 2 + 1] = Math.max(corners[corner], next);
  }
  return new Uint32Array(keys.sort().filter((key, index) => key !== keys[index - 1]).buffer);
}

function listCorners(mesh: Mesh, primitive: Primitive): IndexArray {
  if (primitive === 'triangles') return triangleIndices(mesh);
  if (primitiveKind(mesh.topology) === 'triangles') return edgeIndices(mesh);
  return Uint32Array.from(primitive === 'lines' ? lineIndices(mesh) : cornerIndices(mesh));
}

function toWords(corners: IndexArray): Uint32Array {
  if (corners instanceof Uint32Array) return corners;
  const words = new Uint32Array(Math.ceil(corners.length / 2));
  new Uint16Array(words.buffer).set(corners);
  return words;
}

/** Joints and weights come first, set by set, so that the shader can step through them. */
function listBuffers({ attributes }: Mesh): { buffers: VertexBuffer[]; sets: number } {
  const uploaded = Object.values(attributes).filter(({ usage }) => usage !== 'cpu');
  const influences: VertexBuffer[] = [];
  for (let set = 0; ; set++) {
    const pair = [attributes[`joints${set}`], attributes[`weights${set}`]];
    if (!pair.every((buffer) => uploaded.includes(buffer)))
      return { buffers: [...new Set([...influences, ...uploaded])], sets: set };
    influences.push(...pair);
  }
}

function measure(mesh: Mesh): number[] {
  const { min, max } = meshBounds(mesh);
  const halves = (sign: number): number[] => max.map((high, axis) => (high + sign * min[axis]) / 2);
  return [...halves(1), 0, ...halves(-1)];
}

function upload(gpu: Gpu, mesh: Mesh, wireframe: boolean): Geometry | null {
  const kind = primitiveKind(mesh.topology);
  const primitive = wireframe && kind === 'triangles' ? 'lines' : kind;
  const corners = listCorners(mesh, primitive);
  const cornerWords = toWords(corners);
  const { buffers, sets } = listBuffers(mesh);
  const targetWords = vertexCount(mesh) * 3;
  const channels = MORPH_CHANNELS.filter((channel) => mesh.morphTargets.some((target) => target[channel]));
  const words = buffers.reduce(
    (sum, { count, components }) => sum + count * components,
    cornerWords.length + channels.length * mesh.morphTargets.length * targetWords,
  );
  const room = takeRoom(gpu, storeOf(gpu).pages, words);
  if (!room) {
    console.warn(
      `Mesh "${mesh.name}" is not drawn: its ${Math.round(words / 0x40000)} MiB are more than this GPU can bind. Split it.`,
    );
    return null;
  }

  let next = room.start;
  const append = (data: Uint32Array | Float32Array): number => {
    write(gpu, room.page.buffer, next, data);
    return (next += data.length) - data.length;
  };
  const attributes = new Map(
    buffers.map((buffer) => {
      const { name, components, instanceSpan, count } = buffer;
      return [name, [append(readValues(buffer)), count && components, instanceSpan, count]];
    }),
  );
  const morphs = MORPH_CHANNELS.map((channel) =>
    channels.includes(channel)
      ? mesh.morphTargets.map((target) => append(target[channel] ?? new Float32Array(targetWords)))[0]
      : 0,
  );
  return {
    mesh,
    room,
    attributes,
    influences: [room.start, sets],
    morphs: [...morphs, mesh.morphTargets.length],
    primitive,
    corners: {
      start: append(cornerWords),
      count: corners.length,
      format: corners instanceof Uint32Array ? 'uint32' : 'uint16',
    },
    instanced: buffers.some(({ instanceSpan }) => instanceSpan > 0),
    layoutVersion: mesh.layoutVersion,
    version: mesh.version,
    box: measure(mesh),
  };
}

/** One upload costs as much as copying about this many elements. */
const RANGE_GAP = 64;

function uploadChanges(gpu: Gpu, geometry: Geometry): void {
  for (const [name, [first, components]] of geometry.attributes) {
    const buffer = geometry.mesh.attributes[name];
    for (const { start, count } of changedRanges(buffer, geometry.version, RANGE_GAP)) {
      const values = readValues({ ...buffer, count, offset: buffer.offset + start * buffer.stride });
      write(gpu, geometry.room.page.buffer, first + start * components, values);
    }
  }
  if (geometry.mesh.attributes.position.version > geometry.version) geometry.box = measure(geometry.mesh);
  geometry.version = geometry.mesh.version;
}

/** The mesh as it is now. After a change of layout this is a new geometry, and the old one is gone. */
export function geometryOf(gpu: Gpu, mesh: Mesh, wireframe: boolean): Geometry | null {
  const store = storeOf(gpu);
  const known = wireframe ? store.wires : store.solid;
  const old = known.get(mesh);
  if (old === null) return null;
  if (old?.layoutVersion === mesh.layoutVersion) {
    if (old.version !== mesh.version) uploadChanges(gpu, old);
    return old;
  }
  const geometry = upload(gpu, mesh, wireframe);
  if (old) returnRoom(gpu, store.pages, old.room);
  known.set(mesh, geometry);
  return geometry;
}

export function keepGeometries(gpu: Gpu, used: Set<Geometry | null | undefined>): void {
  const { pages, solid, wires } = storeOf(gpu);
  for (const known of [solid, wires]) {
    for (const [mesh, geometry] of known) {
      if (geometry && used.has(geometry)) continue;
      if (geometry) returnRoom(gpu, pages, geometry.room);
      known.delete(mesh);
    }
  }
}
