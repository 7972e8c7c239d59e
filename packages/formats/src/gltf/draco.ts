import { type Draco, instantiate } from '../../decoders/draco.js';
import { bytesOf } from '../files/bytes.ts';
import { type Accessors, allocateElements, type Elements } from './accessors.ts';
import type { Json } from './json.ts';
import type { DecodedPrimitive } from './primitives.ts';

type Decode = (primitive: Json, extension: Json, bytes: Uint8Array) => DecodedPrimitive;

/** The byte of Draco's header that is 0 for a point cloud and 1 for a mesh. */
const GEOMETRY_TYPE = 7;

function decodePrimitive(
  draco: Draco,
  accessors: Accessors,
  ...[primitive, extension, bytes]: Parameters<Decode>
): DecodedPrimitive {
  const decoder = new draco.Decoder();
  const mesh = bytes[GEOMETRY_TYPE] === 0 ? undefined : new draco.Mesh();
  const geometry = mesh ?? new draco.PointCloud();
  const signed = new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const status = mesh
    ? decoder.DecodeArrayToMesh(signed, signed.length, mesh)
    : decoder.DecodeArrayToPointCloud(signed, signed.length, geometry);
  if (!status.ok()) extension.fail(`the Draco data is damaged (${status.error_msg().replace(/\.$/, '')})`);
  extension.reading.limit(extension.place, 'vertices', geometry.num_points());

  const fill = (elements: Elements, write: (bytes: number, pointer: number) => boolean): Elements => {
    const target = bytesOf(elements.data);
    const pointer = draco._malloc(target.length);
    if (!pointer || !write(target.length, pointer)) extension.fail('the Draco data does not fit its accessors');
    target.set(draco.HEAPU8.subarray(pointer, pointer + target.length));
    draco._free(pointer);
    return elements;
  };

  const decoded: DecodedPrimitive = { attributes: new Map() };
  const ids = extension.child('attributes');
  for (const semantic of ids.keys().filter((key) => primitive.child('attributes').has(key))) {
    const elements = allocateElements(accessors.find(primitive.child('attributes'), semantic), geometry.num_points());
    const attribute = decoder.GetAttributeByUniqueId(geometry, ids.whole(semantic));
    if (!attribute.ptr || attribute.num_components() !== elements.components) {
      ids.fail('the Draco data has no such attribute', semantic);
    }
    const type = draco[`DT_${elements.format.toUpperCase() as Uppercase<string>}`];
    fill(elements, (size, to) => decoder.GetAttributeDataArrayForAllPoints(geometry, attribute, type, size, to));
    decoded.attributes.set(semantic, elements);
  }
  if (mesh) {
    const count = mesh.num_faces() * 3;
    extension.reading.reserve(extension.place, count * 4);
    const wide: Elements = { data: new Uint32Array(count), format: 'uint32', normalized: false, components: 1, count };
    fill(wide, (size, to) => decoder.GetTrianglesUInt32Array(mesh, size, to));
    decoded.indices =
      mesh.num_points() > 0xffff ? wide : { ...wide, data: new Uint16Array(wide.data), format: 'uint16' };
  }
  draco.destroy(geometry);
  draco.destroy(decoder);
  return decoded;
}

/** The decoder serves one load, so a file that crashes it harms no other. */
export async function loadDraco(accessors: Accessors): Promise<Decode> {
  const draco = await instantiate();
  return (primitive, extension, bytes) =>
    extension.reading.blame(
      extension.place,
      () => decodePrimitive(draco, accessors, primitive, extension, bytes),
      'the Draco data is damaged',
    );
}
