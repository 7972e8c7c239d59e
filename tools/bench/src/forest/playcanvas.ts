import type { GraphNode } from 'playcanvas';
import { parentOf, placementOf, sampled, STRIDE, TREE_SIZE, type Plant } from './layout.ts';

/** PlayCanvas passes over branches that were not told to move, so it needs no freezing. A frame calls `syncHierarchy`. */
export const plantPlayCanvas: Plant = async (plan) => {
  const { trees, moving } = plan;
  const pc = await import('playcanvas');
  const root = new pc.GraphNode();
  const nodes: GraphNode[] = [];
  for (let index = 0; index < trees * TREE_SIZE; index++) {
    const node = new pc.GraphNode();
    const { position, rotation, scale } = placementOf(index);
    node.setLocalPosition(...position);
    node.setLocalRotation(...rotation);
    node.setLocalScale(...scale);
    (nodes[parentOf(index, plan)] ?? root).addChild(node);
    nodes.push(node);
  }
  const movers = nodes.slice(0, moving * TREE_SIZE);
  const leaves: GraphNode[] = [];
  // `getWorldTransform` would compute what the tick had left undone.
  const stored = (node: GraphNode): Float32Array => Reflect.get(node, 'worldTransform').data;
  return {
    tick() {
      for (const node of movers) {
        const { x, y, z } = node.getLocalPosition();
        node.setLocalPosition(x + STRIDE, y, z);
      }
      (root as unknown as { syncHierarchy(): void }).syncHierarchy();
    },
    replaceLeaves(count, parentAt) {
      for (const leaf of leaves) leaf.destroy();
      for (let index = 0; index < count; index++) {
        const leaf = (leaves[index] = new pc.GraphNode());
        leaf.setLocalPosition(0, 1, 0);
        nodes[parentAt(index)].addChild(leaf);
      }
    },
    positions: () => [...sampled(nodes), ...leaves].flatMap((node) => [...stored(node).subarray(12, 15)]),
  };
};
