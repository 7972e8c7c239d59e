import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LoadingManager, Texture } from 'three';
import { MeshoptDecoder } from 'three/examples/jsm/libs/meshopt_decoder.module.js';
import { type GLTF, GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import type { KTX2Loader } from 'three/examples/jsm/loaders/KTX2Loader.js';

/** Reads a .glb or .gltf with three.js in Node, with blank images, as a reference to compare with. */
export function loadWithThree(path: string): Promise<GLTF> {
  // three.js reports progress with this browser class.
  Object.assign(globalThis, { ProgressEvent: Event, self: globalThis });
  const inline = (uri: string): string =>
    `data:;base64,${readFileSync(join(dirname(path), decodeURIComponent(uri)), 'base64')}`;
  const manager = new LoadingManager().setURLModifier((uri) => (uri.startsWith('data:') ? uri : inline(uri)));
  // No image is decoded, so the KTX2 loader need only be present.
  const loader = new GLTFLoader(manager).setMeshoptDecoder(MeshoptDecoder).setKTX2Loader({} as KTX2Loader);
  loader.register((parser) => {
    parser.loadImageSource = async () => new Texture();
    return { name: 'blank-images' };
  });
  return loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, '');
}
