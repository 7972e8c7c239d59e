// Nested nodes, shared meshes, and clips that move nodes by name.
import {
  boxMesh,
  computeNormals,
  createClip,
  createModel,
  cylinderMesh,
  latheMesh,
  quat,
  type Clip,
  type NodeOptions,
} from 'tickwork';

const wood = { color: [0.16, 0.07, 0.03], roughness: 0.8 } satisfies NodeOptions['material'];
const plaster = { color: [0.85, 0.8, 0.7], roughness: 0.9 } satisfies NodeOptions['material'];

const cube = boxMesh();
const beam = (position: number[], scale: number[]): NodeOptions => ({ mesh: cube, position, scale });

/** An eight-sided shape from its radius at each height, with a flat side to the front. */
function octagon(...profile: number[][]): NodeOptions {
  return { mesh: computeNormals(latheMesh({ profile, slices: 8 }), { mode: 'flat' }), rotation: [0, Math.PI / 8, 0] };
}

function sail(quarter: number): NodeOptions {
  const bars = Array.from({ length: 8 }, (_, bar) => beam([0.4, 0.9 + bar * 0.42, 0], [1, 0.05, 0.05]));
  const cloth = { ...beam([0.45, 2.37, -0.03], [0.8, 2.94, 0.01]), material: plaster };
  const frame = [beam([0, 2, 0], [0.12, 4, 0.12]), beam([0.88, 2.37, 0], [0.05, 3, 0.05]), ...bars];
  return {
    rotation: [0, 0, (quarter * Math.PI) / 2],
    children: [{ rotation: [0, 0.2, 0], children: [...frame, cloth] }],
  };
}

function spin(name: string, seconds: number): Clip {
  const turns = [0, 0.25, 0.5, 0.75, 1];
  const values = turns.flatMap((turn) => [...quat.fromAxisAngle([0, 0, 1], 0.5 + turn * 2 * Math.PI)]);
  return createClip(name, [
    { target: 'sails', property: 'rotation', times: turns.map((turn) => turn * seconds), values },
  ]);
}

const axle = {
  mesh: cylinderMesh({ radius: 0.2, height: 1.3 }),
  position: [0, 0, -0.5],
  rotation: [Math.PI / 2, 0, 0],
};

export default createModel({
  name: 'windmill',
  material: wood,
  children: [
    { ...octagon([0, 0], [3.6, 0], [3.4, 0.3], [0, 0.4]), material: { color: [0.12, 0.28, 0.05], roughness: 1 } },
    { ...octagon([1.95, 0], [1.8, 1], [0, 1]), material: { color: [0.3, 0.29, 0.28], roughness: 1 } },
    { ...octagon([1.7, 1], [1.1, 5.5]), material: plaster },
    octagon([0, 5.4], [1.3, 5.4], [1.3, 5.6], [0, 5.6]),
    { ...octagon([0, 5.6], [1.45, 5.6], [1.1, 6.5], [0, 7.3]), material: { color: [0.45, 0.06, 0.03] } },
    beam([0, 1.05, 1.55], [0.8, 1.4, 0.5]),
    beam([0, 3.4, 1.2], [0.45, 0.65, 0.3]),
    beam([1.25, 2.8, 0], [0.3, 0.65, 0.45]),
    { name: 'sails', position: [0, 6, 1.9], rotation: [0, 0, 0.5], children: [axle, ...[0, 1, 2, 3].map(sail)] },
  ],
  clips: [spin('Breeze', 8), spin('Gale', 2)],
});
