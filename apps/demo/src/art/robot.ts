import {
  createSkinnedModel,
  cylinderMesh,
  joinMeshes,
  readAttribute,
  rotateMesh,
  scaleMesh,
  setAttribute,
  sphereMesh,
  torusMesh,
  type Color,
  type SkeletonJoint,
  type Mesh,
  type Model,
} from 'tickwork';
import { PALETTE } from './palette.ts';
import { ANKLE_HEIGHT, LEG_BONE, ROBOT_CLIPS } from './robot-clips.ts';
import { ENAMEL, paint, type Triple } from './shapes.ts';

const { brass, cream, glow, ink } = PALETTE;
const HIP_HEIGHT = ANKLE_HEIGHT + 2 * LEG_BONE;
const SIDES = [
  ['L', 1],
  ['R', -1],
] as const;

const JOINTS: SkeletonJoint[] = [
  { name: 'hips', position: [0, HIP_HEIGHT, 0] },
  { name: 'chest', parent: 'hips' },
  { name: 'head', parent: 'chest', position: [0, 0.5, 0] },
  { name: 'key', parent: 'chest', position: [0, 0.24, -0.25] },
  ...SIDES.flatMap(([side, x]) => [
    { name: `arm${side}`, parent: 'chest', position: [0.29 * x, 0.36, 0] },
    { name: `forearm${side}`, parent: `arm${side}`, position: [0, -0.21, 0] },
    { name: `thigh${side}`, parent: 'hips', position: [0.13 * x, 0, 0] },
    { name: `shin${side}`, parent: `thigh${side}`, position: [0, -LEG_BONE, 0] },
    { name: `foot${side}`, parent: `shin${side}`, position: [0, -LEG_BONE, 0] },
  ]),
];

/** Skins a part to one joint; or to two, bending smoothly where they meet at a height. */
function bind(part: Mesh, upper: string, lower = upper, height = 0): Mesh {
  const pair = [upper, lower].map((joint) => JOINTS.findIndex(({ name }) => name === joint));
  const heights = [...readAttribute(part, 'position')!].filter((_, index) => index % 3 === 1);
  const shares = heights.map((y) => Math.min(1, Math.max(0, 0.5 + (y - height) * 5)));
  setAttribute(
    part,
    'joints0',
    shares.map(() => [...pair, 0, 0]),
  );
  return setAttribute(
    part,
    'weights0',
    shares.map((share) => [share, 1 - share, 0, 0]),
  );
}

export interface RobotOptions {
  name?: string;
  coat?: Color;
  /** Faces round its body. A crowd does with few. */
  slices?: number;
}

/** A wind-up toy 1.7 m tall, as one skinned mesh. Its clips are Idle, Walk, Run, Jump, Cheer and Slump. */
export function createRobot({ name = 'Robot', coat = PALETTE.coral, slices = 28 }: RobotOptions = {}): Model {
  const few = Math.ceil(slices / 2);
  const ball = (radii: Triple, color: Color, at: Triple, faces = few): Mesh =>
    paint(scaleMesh(sphereMesh({ radius: 1, slices: faces, stacks: Math.ceil(faces * 0.6) }), radii), color, at);
  const hose = (radius: number, height: number, stacks = 1): Mesh =>
    cylinderMesh({ radius, height, slices: few, stacks, caps: false });
  const ring = (radius: number, tubeRadius: number): Mesh =>
    torusMesh({ radius, tubeRadius, slices, stacks: Math.max(3, few - 2) });
  const lengthways = (mesh: Mesh): Mesh => rotateMesh(mesh, 'x', Math.PI / 2);

  const parts = [
    bind(ball([0.29, 0.32, 0.26], coat, [0, 0.96, 0], slices), 'chest'),
    bind(ball([0.31, 0.24, 0.27], cream, [0, 1.46, 0], slices), 'head'),
    bind(ball([0.23, 0.14, 0.11], ink, [0, 1.46, 0.19], slices), 'head'),
    bind(paint(hose(0.012, 0.18), ink, [0, 1.76, 0]), 'head'),
    bind(ball([0.05, 0.05, 0.05], coat, [0, 1.87, 0]), 'head'),
    bind(paint(lengthways(hose(0.03, 0.24)), brass, [0, 1, -0.34]), 'key'),
    ...SIDES.flatMap(([side, x]) => [
      bind(ball([0.035, 0.055, 0.03], glow, [0.09 * x, 1.47, 0.28]), 'head'),
      bind(ball([0.05, 0.1, 0.1], coat, [0.3 * x, 1.46, 0]), 'head'),
      bind(paint(lengthways(ring(0.1, 0.035)), brass, [0.12 * x, 1, -0.46]), 'key'),
      bind(paint(hose(0.04, 0.42, few), ink, [0.29 * x, 0.91, 0]), `arm${side}`, `forearm${side}`, 0.91),
      bind(ball([0.08, 0.085, 0.08], cream, [0.29 * x, 0.68, 0]), `forearm${side}`),
      bind(paint(hose(0.05, 0.66, few), ink, [0.13 * x, 0.43, 0]), `thigh${side}`, `shin${side}`, 0.43),
      bind(ball([0.1, 0.085, 0.17], coat, [0.13 * x, 0.08, 0.05]), `foot${side}`),
    ]),
  ];
  const mesh = joinMeshes(parts, name);
  return createSkinnedModel({ name, joints: JOINTS, parts: [{ mesh, material: ENAMEL }], clips: ROBOT_CLIPS });
}
