import { warnOptionNames } from '@tickwork/core';
import { readInfluences, type Clip } from '@tickwork/animation';
import { mat4, quat, vec3, type QuatLike, type Vec3Like } from '@tickwork/math';
import { cloneMesh, createVertexBuffer, joinMeshes, readAttribute, setAttribute, type Mesh } from '@tickwork/mesh';
import { createMaterial, type Material } from '@tickwork/scene';
import { weighByDistance, type Bone } from './auto-weights.ts';
import type { Model, ModelNode, ModelPart } from './model.ts';
import { restMatrices } from './rest-matrices.ts';
import { validateModel } from './validate.ts';

/** A joint at rest, relative to its parent. */
export interface SkeletonJoint {
  name: string;
  /** A joint's name. */
  parent?: string;
  position?: Vec3Like;
  rotation?: QuatLike;
  scale?: Vec3Like;
  /** For automatic weights: where its bone ends, in its own space. The default is at its children, or straight on. */
  tip?: Vec3Like;
}

export interface SkinnedPartOptions {
  /** In the model's space, round the skeleton at rest. Joint numbers of its own count through the model's `joints`. */
  mesh: Mesh;
  material?: Material;
  /** Weighs each vertex by its distance from these joints' bones: one makes it rigid. The default, if it has no weights, is all. */
  joints?: string | readonly string[];
}

export interface SkinnedModelOptions {
  name?: string;
  /** In any order. */
  joints: readonly SkeletonJoint[];
  parts?: readonly SkinnedPartOptions[];
  clips?: readonly Clip[];
}

interface Skeleton {
  joints: readonly SkeletonJoint[];
  indexOf(name: string): number;
  /** Each joint's matrix in the model's space. */
  matrices: Float64Array[];
  fail(fault: string): never;
}

function toNode({ name, position, rotation, scale }: Omit<SkeletonJoint, 'parent'>, parent: number): ModelNode {
  return {
    name,
    parent,
    position: Array.from(position ?? [0, 0, 0]) as ModelNode['position'],
    rotation: Array.from(rotation ?? [0, 0, 0, 1]) as ModelNode['rotation'],
    scale: Array.from(scale ?? [1, 1, 1]) as ModelNode['scale'],
    parts: [],
  };
}

/** Makes a node for each joint, parents first, and tells where each went. */
function orderJoints({ joints, indexOf, fail }: Skeleton): { nodes: ModelNode[]; places: number[] } {
  const nodes: ModelNode[] = [];
  const places: number[] = [];
  const parents = joints.map(({ parent }) => (parent === undefined ? -1 : indexOf(parent)));
  joints.forEach((_, first) => {
    const waiting: number[] = [];
    for (let joint = first; joint >= 0 && places[joint] === undefined; joint = parents[joint]) {
      if (waiting.push(joint) > joints.length) fail(`joint "${joints[joint].name}" is its own ancestor`);
    }
    for (const joint of waiting.reverse())
      places[joint] = nodes.push(toNode(joints[joint], places[parents[joint]] ?? -1)) - 1;
  });
  return { nodes, places };
}

function bonesOf({ joints, matrices, indexOf }: Skeleton, joint: number): Bone[] {
  const { name, parent, tip } = joints[joint];
  const placeOf = (index: number): Float64Array => matrices[index].subarray(12, 15);
  const from = placeOf(joint);
  if (tip) return [{ joint, from, to: vec3.transformMat4(Array.from(tip), matrices[joint]) }];
  const toChildren = joints.flatMap((child, index) =>
    child.parent === name ? [{ joint, from, to: placeOf(index) }] : [],
  );
  if (toChildren.length > 0) return toChildren;
  return [{ joint, from, to: parent === undefined ? from : vec3.lerp(placeOf(indexOf(parent)), from, 2) }];
}

function bindMesh(skeleton: Skeleton, { mesh, joints }: SkinnedPartOptions): Mesh {
  const count = skeleton.joints.length;
  if (!mesh?.attributes?.position) skeleton.fail('each part needs a mesh');
  if (joints === undefined && mesh.attributes.joints0) {
    const own = readInfluences(mesh);
    const stray = own.joints.findIndex((joint, slot) => joint >= count && own.weights[slot] > 0);
    if (stray < 0) return mesh;
    skeleton.fail(
      `vertex ${Math.floor(stray / own.count)} uses joint ${own.joints[stray]}, but there are only ${count}`,
    );
  }
  const chosen =
    joints === undefined ? skeleton.joints.map((_, index) => index) : [joints].flat().map(skeleton.indexOf);
  if (chosen.length === 0) skeleton.fail('a part needs at least one joint');
  const skin = weighByDistance(
    readAttribute(mesh, 'position'),
    chosen.flatMap((joint) => bonesOf(skeleton, joint)),
  );
  const bound = cloneMesh(mesh);
  for (const name of Object.keys(bound.attributes))
    if (/^(joints|weights)\d+$/.test(name)) delete bound.attributes[name];
  bound.attributes.joints0 = createVertexBuffer({ name: 'joints0', data: skin.joints, components: 4 });
  return setAttribute(bound, 'weights0', skin.weights);
}

function canJoin(a: Mesh, b: Mesh): boolean {
  const layoutOf = ({ topology, attributes }: Mesh): string =>
    [
      topology,
      ...Object.values(attributes)
        .map(({ name, components }) => `${name} ${components}`)
        .sort(),
    ].join();
  return a.morphTargets.length + b.morphTargets.length === 0 && layoutOf(a) === layoutOf(b);
}

/** Each part costs every copy of the model an entity, and the frame a draw, so those that look alike become one. */
function bindParts(skeleton: Skeleton, parts: readonly SkinnedPartOptions[]): ModelPart[] {
  const plain = createMaterial();
  const groups: { meshes: Mesh[]; material: Material }[] = [];
  for (const part of parts) {
    const { material = plain } = part;
    const mesh = bindMesh(skeleton, part);
    const group = groups.find((other) => other.material === material && canJoin(other.meshes[0], mesh));
    if (group) group.meshes.push(mesh);
    else groups.push({ meshes: [mesh], material });
  }
  return groups.map(({ meshes, material }) => ({ mesh: meshes.length > 1 ? joinMeshes(meshes) : meshes[0], material }));
}

/** Builds a skeleton and binds meshes to it. The result is a model like any that is loaded. */
export function createSkinnedModel(options: SkinnedModelOptions): Model {
  warnOptionNames('createSkinnedModel', options, ['name', 'joints', 'parts', 'clips']);
  const { name = 'model', joints, parts = [], clips = [] } = options;
  for (const joint of joints)
    warnOptionNames('createSkinnedModel: a joint', joint, ['name', 'parent', 'position', 'rotation', 'scale', 'tip']);
  for (const part of parts) warnOptionNames('createSkinnedModel: a part', part, ['mesh', 'material', 'joints']);
  const fail = (fault: string): never => {
    throw new Error(`Model "${name}": ${fault}.`);
  };
  const indices = new Map(joints.map((joint, index) => [joint.name, index]));
  const indexOf = (joint: string): number =>
    indices.get(joint) ??
    fail(`there is no joint ${JSON.stringify(joint)}. The joints are: ${[...indices.keys()].join(', ')}`);
  const twin = joints.find((joint, index) => indices.get(joint.name) !== index);
  if (twin) fail(`two joints are called "${twin.name}"`);

  const skeleton: Skeleton = { joints, indexOf, matrices: [], fail };
  const { nodes, places } = orderJoints(skeleton);
  const model: Model = { name, nodes, clips: [...clips], colorations: [], warnings: [] };
  validateModel(model);
  const flat = nodes.find(({ scale }) => scale.includes(0));
  if (flat) fail(`joint "${flat.name}" has a scale of zero, so nothing can be bound to it`);
  for (const { rotation } of nodes) quat.normalize(rotation, rotation);
  const matrices = restMatrices(nodes);
  skeleton.matrices = places.map((place) => matrices[place]);
  const inverseBindMatrices = new Float32Array(joints.length * 16);
  skeleton.matrices.forEach((matrix, joint) => inverseBindMatrices.set(mat4.inverse(matrix), joint * 16));
  const skin = { name, joints: places, inverseBindMatrices };
  nodes.push({ ...toNode({ name: `${name} skin` }, -1), skin, parts: bindParts(skeleton, parts) });
  return model;
}
