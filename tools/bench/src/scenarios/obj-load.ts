import { readFileSync } from 'node:fs';
import { dataPath } from '@tickwork/testing';
import type { Mesh } from 'three';
import { loadModel, type Model, readAttribute, triangleIndices } from 'tickwork';
import type { Scenario } from '../scenario.ts';

/** The bunny `scale` times over, each copy with vertices of its own. */
function readBunnies(scale: number): string {
  const text = readFileSync(dataPath('obj/large/stanford-bunny.obj'), 'utf8');
  const vertices = text.match(/^v /gm)?.length ?? 0;
  const renumber = (copy: number): string =>
    text.replace(/^f .*/gm, (face) => face.replace(/\d+/g, (index) => String(Number(index) + copy * vertices)));
  return Array.from({ length: scale }, (_, copy) => renumber(copy)).join('\n');
}

// Both start from a string, so our time includes turning it into bytes. The file has no normals: three.js stores flat
// ones, where we share vertices and leave flat shading to the GPU. The result is the position of every corner.
export default {
  goal: 4,
  warmUps: 5,
  samples: 11,
  tolerance: 0,
  ours(scale) {
    const text = readBunnies(scale);
    let model: Model;
    return {
      async run() {
        model = await loadModel(new TextEncoder().encode(text));
      },
      result() {
        const { mesh } = model.nodes[0].parts[0];
        const positions = readAttribute(mesh, 'position');
        const indices = triangleIndices(mesh);
        return new Float32Array(indices.length * 3).map(
          (_, at) => positions[indices[Math.floor(at / 3)] * 3 + (at % 3)],
        );
      },
    };
  },
  peers: {
    async 'three.js'(scale) {
      const { OBJLoader } = await import('three/examples/jsm/loaders/OBJLoader.js');
      const text = readBunnies(scale);
      let mesh: Mesh;
      return {
        run() {
          mesh = new OBJLoader().parse(text).children[0] as Mesh;
        },
        result: () => mesh.geometry.attributes.position.array,
      };
    },
  },
} satisfies Scenario;
