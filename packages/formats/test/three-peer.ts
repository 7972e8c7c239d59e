import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LoadingManager, Texture } from 'three';
import { MeshoptDecoder } from 'three/examples/jsm/libs/meshopt_decoder.module.js';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';

globalThis.ProgressEvent ??= class extends Event {};

/** three.js's reading of a glTF file, with blank textures. */
export function loadWithThree(path: string) {
  const inline = (uri) =>
    `data:;base64,${readFileSync(join(dirname(path), decodeURIComponent(uri))).toString('base64')}`;
  const manager = new LoadingManager().setURLModifier((uri) => (uri.startsWith('data:') ? uri : inline(uri)));
  const loader = new GLTFLoader(manager).setMeshoptDecoder(MeshoptDecoder);
  loader.register((parser) => {
    parser.loadImageSource = async () => new Texture();
    return { name: 'blank-textures' };
  });
  loader.setKTX2Loader({});
  return loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, '');
}
