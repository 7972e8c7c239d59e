import { allocate, createStruct, engineOf, release, writeStruct, type Bitset } from '@tickwork/core';
import { BOX_FLOATS, EntityTree, NODE_BYTES, TreePlan } from '@tickwork/kernels';
import { planBytes, type Workspace } from './workspace.ts';

/** A tree over the boxes of a set of entities. */
export interface TreeOfEntities {
  /** Of an `EntityTree`. */
  readonly address: number;
  /** By entity, laid out like `Bounds.worldBox`. */
  readonly boxes: Float32Array;
  /** Catches up with the members and their boxes. */
  update(words: number): void;
}

/** Nodes to spare in the smallest tree, so that its first entities do not each rebuild it. */
const SPARE_NODES = 32;

export function createEntityTree(workspace: Workspace, members: Bitset): TreeOfEntities {
  const { world, heap, kernels, plan, scratch } = workspace;
  const { reserveBitset, reserveColumn } = engineOf(world);
  const words = reserveColumn(BOX_FLOATS);
  const boxes = new Float32Array(heap.buffer, words.byteOffset, words.length);
  const address = createStruct(heap, EntityTree, {
    nodes: 0,
    nodesEnd: 0,
    roomEnd: 0,
    inserted: 0,
    members,
    present: reserveBitset(),
    moved: reserveBitset(),
    boxes,
    lanes: reserveColumn(1),
  });
  let nodes = 0;
  let room = 0;

  function rebuild(words: number): void {
    const count = kernels.countBits(members.byteOffset, words);
    // A tree has fewer nodes than leaves. Asking first leaves the old tree whole if the world is out of memory.
    const items = scratch(planBytes(count));
    if (count + SPARE_NODES > room) {
      const grown = Math.ceil(count * 1.5) + SPARE_NODES;
      const replacement = allocate(heap, grown * NODE_BYTES);
      if (nodes) release(heap, nodes, room * NODE_BYTES);
      nodes = replacement;
      room = grown;
    }
    writeStruct(heap, plan, TreePlan, { items, count, leafSize: 1, sorted: 1, nodes: 0, blocks: 0, depth: 0 });
    kernels.planEntityTree(address, plan, words);
    kernels.layOutEntityTree(address, plan, nodes, room);
  }

  return { address, boxes, update: (words) => void (kernels.updateEntityTree(address, words) || rebuild(words)) };
}
