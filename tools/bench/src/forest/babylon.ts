import { parentOf, placementOf, sampled, STRIDE, TREE_SIZE, type Plant } from './layout.ts';

/** Frozen nodes use `freezeWorldMatrix`. As in a frame, each node is asked for its matrix under a new render id. */
export const plantBabylon: Plant = async (plan) => {
  const { trees, moving, freeze } = plan;
  const { NullEngine } = await import('@babylonjs/core/Engines/nullEngine.js');
  const { Quaternion } = await import('@babylonjs/core/Maths/math.vector.js');
  const { TransformNode } = await import('@babylonjs/core/Meshes/transformNode.js');
  const { Scene } = await import('@babylonjs/core/scene.js');
  type Node = InstanceType<typeof TransformNode>;

  const scene = new Scene(new NullEngine());
  const nodes: Node[] = [];
  for (let index = 0; index < trees * TREE_SIZE; index++) {
    const node = new TransformNode('', scene);
    const { position, rotation, scale } = placementOf(index);
    node.position.fromArray(position);
    node.rotationQuaternion = Quaternion.FromArray(rotation);
    node.scaling.fromArray(scale);
    node.parent = nodes[parentOf(index, plan)] ?? null;
    nodes.push(node);
  }
  const movers = nodes.slice(0, moving * TREE_SIZE);
  for (const node of freeze ? nodes.slice(movers.length) : []) node.freezeWorldMatrix();
  const leaves: Node[] = [];
  return {
    tick() {
      scene.incrementRenderId();
      for (const node of movers) node.position.x += STRIDE;
      for (const node of scene.transformNodes) node.computeWorldMatrix();
    },
    replaceLeaves(count, parentAt) {
      for (const leaf of leaves) leaf.dispose();
      for (let index = 0; index < count; index++) {
        const leaf = (leaves[index] = new TransformNode('', scene));
        leaf.position.y = 1;
        leaf.parent = nodes[parentAt(index)];
      }
    },
    positions: () =>
      [...sampled(nodes), ...leaves].flatMap((node) => [12, 13, 14].map((at) => node.worldMatrixFromCache.m[at])),
  };
};
