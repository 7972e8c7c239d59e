import { type Mesh, vertexCount } from '@tickwork/mesh';
import { quote } from '../file-error.ts';
import { saturate } from '../saturate.ts';
import { hasPerVertex, unitVectors, vertexValues } from '../vertex-values.ts';
import { type GltfBuilder, keyIn, VERTEX_TARGET } from './builder.ts';
import { SEMANTICS } from './constants.ts';

export interface AttributeNeeds {
  /** How many UV sets the mesh's materials reach for. */
  uvSets: number;
  skinned: boolean;
}

const ZEROS = [0, 0, 0, 0];

function countSets(mesh: Mesh, nameOf: (set: number) => string): number {
  let sets = 0;
  while (hasPerVertex(mesh, nameOf(sets))) sets++;
  return sets;
}

/** glTF wants each joint at most once for a vertex, and weights that add up to 1 in 32-bit arithmetic. */
function tidyInfluences(mesh: Mesh): { joints: Float32Array; weights: Float32Array }[] {
  const sets = Array.from({ length: countSets(mesh, (set) => `joints${set}`) }, (_, set) => ({
    joints: vertexValues(mesh, `joints${set}`, ZEROS),
    weights: vertexValues(mesh, `weights${set}`, ZEROS),
  }));
  const shares = new Map<number, number>();
  for (let first = 0; first < vertexCount(mesh) * 4; first += 4) {
    shares.clear();
    let sum = 0;
    for (const { joints, weights } of sets) {
      for (let slot = first; slot < first + 4; slot++) {
        if (weights[slot] > 0) {
          shares.set(joints[slot], (shares.get(joints[slot]) ?? 0) + weights[slot]);
          sum += weights[slot];
        }
        joints[slot] = weights[slot] = 0;
      }
    }
    if (sum === 0) shares.set(0, (sum = 1));
    let next = 0;
    for (const [joint, share] of shares) {
      const { joints, weights } = sets[next >> 2];
      joints[first + (next & 3)] = joint;
      weights[first + (next++ & 3)] = share / sum;
    }
  }
  return sets;
}

/** The accessor of each semantic. All but joints are written as floats, which every reader takes. */
export function writeAttributes(builder: GltfBuilder, mesh: Mesh, needs: AttributeNeeds): Record<string, number> {
  const accessors: Record<string, number> = {};
  const pending = new Set(Object.keys(mesh.attributes).filter((name) => !/^(joints|weights)\d+$/.test(name)));
  const write = (semantic: string, name: string, values: Float32Array | Uint16Array): void => {
    const options = { target: VERTEX_TARGET, bounded: name === 'position' };
    accessors[semantic] = builder.addAccessor(values, values.length / vertexCount(mesh), options);
    if (hasPerVertex(mesh, name)) pending.delete(name);
  };

  write('POSITION', 'position', vertexValues(mesh, 'position', [0, 0, 0]));
  if (hasPerVertex(mesh, 'normal')) write('NORMAL', 'normal', unitVectors(mesh, 'normal', [0, 1, 0]));
  if (hasPerVertex(mesh, 'tangent')) {
    const tangents = unitVectors(mesh, 'tangent', [1, 0, 0, 1]);
    for (let sign = 3; sign < tangents.length; sign += 4) tangents[sign] = tangents[sign] < 0 ? -1 : 1;
    write('TANGENT', 'tangent', tangents);
  }
  // Sets are numbered without gaps, so a gap is filled with zeros.
  const uvSets = Math.max(needs.uvSets, ...[...pending].map((name) => Number(/^uv(\d\d?)$/.exec(name)?.[1] ?? -1) + 1));
  for (let set = 0; set < uvSets; set++) write(`TEXCOORD_${set}`, `uv${set}`, vertexValues(mesh, `uv${set}`, [0, 0]));
  const colorName = (set: number): string => `color${set || ''}`;
  for (let set = 0; set < countSets(mesh, colorName); set++) {
    const white = mesh.attributes[colorName(set)].components === 4 ? [1, 1, 1, 1] : [1, 1, 1];
    write(`COLOR_${set}`, colorName(set), vertexValues(mesh, colorName(set), white).map(saturate));
  }
  (needs.skinned ? tidyInfluences(mesh) : []).forEach(({ joints, weights }, set) => {
    write(`JOINTS_${set}`, `joints${set}`, new Uint16Array(joints));
    write(`WEIGHTS_${set}`, `weights${set}`, weights);
  });

  for (const name of pending) {
    const semantic = keyIn(SEMANTICS, name) ?? name.replace(/^_?/, '_');
    if (!hasPerVertex(mesh, name))
      builder.writing.warn(`the attribute ${quote(name)} is left out: glTF has none for each instance`);
    else write(semantic, name, vertexValues(mesh, name, ZEROS.slice(0, mesh.attributes[name].components)));
  }
  return accessors;
}
