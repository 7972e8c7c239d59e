// Reads a mesh's tree from JavaScript, for the work that is too rare to deserve a kernel.
import type { Heap } from '@tickwork/core';
import { BLOCK_BYTES, BLOCK_TRIANGLES, CORNER_BYTES, LINK_COUNT_BITS, NODE_LINKS } from '@tickwork/kernels';
import { set, type Vector } from '../shapes/vector.ts';

export function linkAt({ u32 }: Heap, lane: number): number {
  return u32[(lane + NODE_LINKS) >> 2];
}

export function isLeaf(link: number): boolean {
  return (link & 1) === 1;
}

/** The addresses of a node's lanes that hold anything. */
export function lanesOf(heap: Heap, node: number): number[] {
  const isUsed = (link: number): boolean => !isLeaf(link) || (link & LINK_COUNT_BITS) > 1;
  return [node, node + 4, node + 8, node + 12].filter((lane) => isUsed(linkAt(heap, lane)));
}

/** x, y and z from one lane of three vectors in a row. */
export function readLane(out: Vector, { f32 }: Heap, lane: number): Vector {
  return set(f32[lane >> 2], f32[(lane >> 2) + 4], f32[(lane >> 2) + 8], out);
}

export function readCorner(out: Vector, heap: Heap, triangle: number, corner: number): Vector {
  return readLane(out, heap, triangle + corner * CORNER_BYTES);
}

/** Visits the address of each triangle of a leaf. */
export function forEachInLeaf({ u32 }: Heap, leaf: number, visit: (triangle: number) => void): void {
  const first = leaf & ~LINK_COUNT_BITS;
  for (let index = 0; index < ((leaf & LINK_COUNT_BITS) >> 1) * 4; index++) {
    const triangle = first + (index >> 2) * BLOCK_BYTES + (index & 3) * 4;
    if ((u32[(triangle + BLOCK_TRIANGLES) >> 2] | 0) >= 0) visit(triangle);
  }
}
