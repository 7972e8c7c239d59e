import { MeshoptDecoder } from 'meshoptimizer/decoder';
import type { Json } from './json.ts';

const anyStride = (stride: number): boolean => stride > 0 && stride <= 256 && stride % 4 === 0;
const indexStride = (stride: number): boolean => stride === 2 || stride === 4;
const vectorStride = (stride: number): boolean => stride === 4 || stride === 8;

// The decoder trusts its caller to keep to these strides.
const MODES = { ATTRIBUTES: anyStride, TRIANGLES: indexStride, INDICES: indexStride };
const FILTERS = {
  NONE: () => true,
  OCTAHEDRAL: vectorStride,
  QUATERNION: (stride: number) => stride === 8,
  EXPONENTIAL: anyStride,
  COLOR: vectorStride,
};

/** No stream is smaller than this share of what it decodes to. */
const BEST_RATIO = 1024;

function decodeView(view: Json, source: Uint8Array): Uint8Array {
  const count = view.whole('count');
  const stride = view.whole('byteStride');
  const suits = view.choice('mode', MODES)(stride) && view.choice('filter', FILTERS, 'NONE')(stride);
  const mode = view.text('mode');
  if (!suits) view.fail(`a stride of ${stride} does not suit the mode and filter`);
  if (mode === 'TRIANGLES' && count % 3 !== 0) view.fail(`${count} indices do not make whole triangles`);
  if (count * stride > source.length * BEST_RATIO) view.fail(`${source.length} bytes cannot hold ${count} elements`);
  view.reading.reserve(view.place, count * stride);
  const target = new Uint8Array(count * stride);
  try {
    MeshoptDecoder.decodeGltfBuffer(target, count, stride, source, mode, view.text('filter', 'NONE'));
  } catch {
    view.fail('the meshopt data is damaged');
  }
  return target;
}

export async function loadMeshopt(): Promise<typeof decodeView> {
  await MeshoptDecoder.ready;
  return decodeView;
}
