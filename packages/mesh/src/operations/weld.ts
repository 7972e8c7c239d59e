import { warnOptionNames } from '@tickwork/core';
import { perVertexBuffers, readAttribute } from '../buffers/attributes.ts';
import { checkNotNegative } from '../check-options.ts';
import { readExactly } from '../buffers/edit-buffers.ts';
import { createHashTable, groupValues, lookUp, mixHash } from '../buffers/group-rows.ts';
import type { Groups } from '../buffers/group-rows.ts';
import { meshRadius } from './measure.ts';
import { MORPH_CHANNELS, vertexCount } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { gatherVertices, putIndices } from './remap.ts';
import { cornerIndices } from './topology.ts';
import { readValues } from '../buffers/vertex-buffer.ts';

export interface WeldOptions {
  /** How far apart, along each axis, two positions may be. By default a millionth of the mesh's radius. */
  tolerance?: number;
  /** The same for every other attribute. */
  attributeTolerance?: number;
  /** Attributes that need not agree. The first vertex's values are kept. */
  ignore?: readonly string[];
}

/** A cell's width in tolerances. Wider cells are fuller; narrower ones make more searches cross a border. */
const CELL = 6;

/**
 * Splits each group by one more attribute: a vertex joins the first of its group that is within the tolerance.
 * Those firsts are more than a tolerance apart, so a grid cell holds a bounded number, and the time is linear.
 */
function refine(
  { ids: groups, firsts: leaders }: Groups,
  values: ArrayLike<number>,
  width: number,
  tolerance: number,
): Groups {
  const ids = new Uint32Array(groups.length);
  const firsts = new Uint32Array(groups.length);
  const heads = createHashTable(groups.length);
  const chain = new Int32Array(groups.length);
  const cells = new Float64Array(width);
  const sides = new Int8Array(width);
  // Bit c of `shifts` picks the neighbouring cell along component c.
  const slotOf = (vertex: number, shifts: number): number => {
    let hash = mixHash(0, groups[vertex]);
    for (let c = 0; c < width; c++) {
      const cell = cells[c] + ((shifts >> c) & 1) * sides[c];
      hash = mixHash(mixHash(hash, cell), Math.floor(cell / 0x100000000));
    }
    return hash & (heads.length - 1);
  };
  const isNear = (a: number, b: number): boolean => {
    for (let c = 0; c < width; c++)
      if (Math.abs(values[a * width + c] - values[b * width + c]) > tolerance) return false;
    return groups[a] === groups[b];
  };
  let count = 0;
  for (let vertex = 0; vertex < groups.length; vertex++) {
    // Most vertices stay with the first of their group, and need no search.
    const leader = leaders[groups[vertex]];
    if (leader === vertex || isNear(vertex, leader)) {
      ids[vertex] = leader === vertex ? count : ids[leader];
      if (leader === vertex) firsts[count++] = vertex;
      continue;
    }
    let borders = 0;
    for (let c = 0; c < width; c++) {
      const scaled = values[vertex * width + c] / (tolerance * CELL);
      cells[c] = Math.round(scaled);
      sides[c] = scaled < cells[c] ? -1 : 1;
      if (Math.abs(scaled - cells[c]) >= 0.499 - 1 / CELL) borders |= 1 << c;
    }
    let match = vertex;
    for (let shifts = 0; shifts <= borders; shifts++) {
      if (shifts & ~borders) continue;
      for (let other = heads[slotOf(vertex, shifts)]; other >= 0; other = chain[other]) {
        if (other < match && isNear(vertex, other)) match = other;
      }
    }
    ids[vertex] = match < vertex ? ids[match] : count;
    if (match < vertex) continue;
    const slot = slotOf(vertex, 0);
    chain[vertex] = heads[slot];
    heads[slot] = firsts[count++] = vertex;
  }
  return { ids, firsts: firsts.subarray(0, count) };
}

/** Merges vertices that agree in every attribute and morph target, in linear time. Returns how many it removed. */
export function weldMesh(mesh: Mesh, options: WeldOptions = {}): number {
  warnOptionNames('weldMesh', options, ['tolerance', 'attributeTolerance', 'ignore']);
  const { tolerance = meshRadius(mesh) * 1e-6, attributeTolerance = 1e-5, ignore = [] } = options;
  checkNotNegative('weldMesh', { tolerance, attributeTolerance });
  const before = vertexCount(mesh);
  let groups: Groups = { ids: new Uint32Array(before), firsts: new Uint32Array(Math.min(before, 1)) };
  const splitBy = (values: Float32Array | Float64Array, width: number, within: number): void => {
    if (groups.firsts.length === before) return;
    groups = within > 0 ? refine(groups, values, width, within) : groupValues(values, width, groups.ids);
  };
  splitBy(readAttribute(mesh, 'position'), 3, tolerance);
  for (const buffer of perVertexBuffers(mesh)) {
    if (buffer.name === 'position' || ignore.includes(buffer.name)) continue;
    // Whole numbers are identifiers, such as joints, and must be equal.
    const isWhole = !buffer.normalized && buffer.format.includes('int');
    splitBy(isWhole ? readExactly(buffer) : readValues(buffer), buffer.components, isWhole ? 0.5 : attributeTolerance);
  }
  for (const target of mesh.morphTargets) {
    for (const channel of MORPH_CHANNELS) {
      if (!target[channel] || ignore.includes(channel.slice(0, -1))) continue;
      splitBy(target[channel], 3, channel === 'positions' ? tolerance : attributeTolerance);
    }
  }
  if (groups.firsts.length === before) return 0;
  const indices = lookUp(groups.ids, cornerIndices(mesh));
  gatherVertices(mesh, groups.firsts);
  putIndices(mesh, indices, mesh.topology);
  return before - groups.firsts.length;
}
