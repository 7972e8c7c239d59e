import * as t from 'tickwork';

/** The assets of the fuzzer's game. Each machine makes its own. */
export function createAssets() {
  const swing = (name, axis) => {
    const values = [-1, 1, -1].flatMap((angle) => [...t.quat.fromAxisAngle(axis, angle)]);
    const tracks = [
      { target: 'hand', property: 'rotation', times: [0, 0.1, 0.2], values },
      { target: 'hips', property: 'position', times: [0, 0.2], values: [0, 0, 0, axis[0], 0, 1] },
    ];
    return t.createClip(name, tracks, { events: [{ name: 'step', time: 0.05 }] });
  };
  const fade = t.createClip('fade', [], {
    fields: [{ component: 'Stats', field: 'health', times: [0, 0.2], values: [9, 0] }],
  });
  const walker = t.createSkinnedModel({
    name: 'walker',
    joints: [{ name: 'hips' }, { name: 'hand', parent: 'hips', position: [0, 1, 0] }],
    parts: [{ mesh: t.boxMesh() }],
    clips: [swing('nod', [1, 0, 0]), swing('wag', [0, 0, 1]), fade],
  });
  return {
    walker,
    fade,
    // The two spheres are equal, and so have one key.
    meshes: [t.boxMesh(), t.sphereMesh({ slices: 5, stacks: 3 }), t.sphereMesh({ slices: 5, stacks: 3 })],
    materials: [t.createMaterial({ name: 'stone' }), t.createMaterial()],
  };
}
