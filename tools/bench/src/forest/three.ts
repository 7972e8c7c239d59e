import { Object3D, Scene } from 'three';
import { parentOf, placementOf, sampled, STRIDE, TREE_SIZE, type Plant } from './layout.ts';

/** Frozen objects have their automatic updates off, as the manual says. A frame calls `scene.updateMatrixWorld`. */
export const plantThree: Plant = async (plan) => {
  const { trees, moving, freeze } = plan;
  const scene = new Scene();
  scene.matrixAutoUpdate = false;
  const nodes: Object3D[] = [];
  for (let index = 0; index < trees * TREE_SIZE; index++) {
    const node = new Object3D();
    const { position, rotation, scale } = placementOf(index);
    node.position.fromArray(position);
    node.quaternion.fromArray(rotation);
    node.scale.fromArray(scale);
    (nodes[parentOf(index, plan)] ?? scene).add(node);
    nodes.push(node);
  }
  scene.updateMatrixWorld();
  const movers = nodes.slice(0, moving * TREE_SIZE);
  for (const node of freeze ? nodes.slice(movers.length) : [])
    node.matrixAutoUpdate = node.matrixWorldAutoUpdate = false;
  const leaves: Object3D[] = [];
  return {
    tick() {
      for (const node of movers) node.position.x += STRIDE;
      scene.updateMatrixWorld();
    },
    replaceLeaves(count, parentAt) {
      for (const leaf of leaves) leaf.removeFromParent();
      for (let index = 0; index < count; index++) {
        const leaf = (leaves[index] = new Object3D());
        leaf.position.y = 1;
        nodes[parentAt(index)].add(leaf);
      }
    },
    positions: () => [...sampled(nodes), ...leaves].flatMap((node) => node.matrixWorld.elements.slice(12, 15)),
  };
};
