// Skinned models made by code, and put together into one.
import {
  createClip,
  createMaterial,
  createModel,
  createSkinnedModel,
  quat,
  readAttribute,
  setAttribute,
  sphereMesh,
  tubeMesh,
  vec3,
  type Clip,
  type NodeOptions,
} from 'tickwork';

const LENGTH = 1.6;
const GOLDEN_ANGLE = 2.4;

const points = Array.from({ length: 41 }, (_, step) => [0, (step / 40) * LENGTH, 0]);
const mesh = tubeMesh({ points, radius: (along) => 0.1 * Math.sqrt(1 - along ** 8) * (1 - along * 0.6), slices: 12 });
const heights = Array.from(readAttribute(mesh, 'position')).filter((_, at) => at % 3 === 1);
const colors = heights.map((y) => vec3.lerp([0.2, 0.01, 0.16], [1, 0.42, 0.12], (y / LENGTH) ** 2));
const parts = [{ mesh: setAttribute(mesh, 'color', colors), material: createMaterial({ roughness: 0.35 }) }];

const joints = Array.from({ length: 8 }, (_, joint) =>
  joint === 0
    ? { name: 'joint0' }
    : { name: `joint${joint}`, parent: `joint${joint - 1}`, position: [0, LENGTH / 8, 0] },
);

/** A wave runs up the joints, once every 3 seconds. */
function sway(phase: number): Clip {
  const times = Array.from({ length: 25 }, (_, key) => key / 8);
  const tracks = joints.map(({ name }, joint) => {
    const angles = times.map((time) => (time / 3) * 2 * Math.PI + phase - joint * 0.8);
    const values = angles.flatMap((angle) => [...quat.fromEuler(0.3 * Math.sin(angle), 0, 0.15 * Math.cos(angle))]);
    return { target: name, property: 'rotation' as const, times, values };
  });
  return createClip('Sway', tracks);
}

// Each tentacle is a model of its own. Put together, their clips of one name become one clip.
const tentacles = Array.from({ length: 34 }, (_, index): NodeOptions => {
  const tentacle = createSkinnedModel({ joints, parts, clips: [sway(index * 0.9)] });
  const rotation = quat.fromEuler(0.2 * Math.sqrt(index), index * GOLDEN_ANGLE, 0, 'yxz');
  return { rotation, children: [{ position: [0, 0.35, 0], children: [tentacle] }] };
});

export default createModel({
  name: 'anemone',
  position: [0, 0.5, 0],
  mesh: sphereMesh({ radius: 0.5 }),
  material: { color: [0.2, 0.01, 0.16], roughness: 0.35 },
  children: tentacles,
});
