import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Texture } from 'three';
import { GLTFLoader, type GLTF } from 'three/examples/jsm/loaders/GLTFLoader.js';

interface Json {
  buffers?: { uri?: string }[];
}

/** Reads a .glb or .gltf with three.js in Node, with blank textures, as a reference to compare with. */
export async function loadWithThree(path: string): Promise<GLTF> {
  // three.js reports progress with this browser class.
  Object.assign(globalThis, { ProgressEvent: Event, self: globalThis });
  const loader = new GLTFLoader().register(() => ({ name: 'blank-textures', loadTexture: async () => new Texture() }));
  const bytes = await readFile(path);
  if (path.endsWith('.glb')) return loader.parseAsync(new Uint8Array(bytes).buffer, '');
  const json: Json = JSON.parse(bytes.toString());
  for (const buffer of json.buffers ?? []) {
    if (!buffer.uri || buffer.uri.startsWith('data:')) continue;
    buffer.uri = `data:application/octet-stream;base64,${await readFile(join(dirname(path), decodeURIComponent(buffer.uri)), 'base64')}`;
  }
  return loader.parseAsync(JSON.stringify(json), '');
}
