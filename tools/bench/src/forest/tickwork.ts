import {
  columns,
  createApp,
  defineTag,
  despawn,
  lockSubtree,
  query,
  setParent,
  setPosition,
  setRotation,
  setScale,
  spawn,
  Transform,
  type App,
  type Entity,
  type World,
} from 'tickwork';
import { CHURN, parentOf, placementOf, sampled, STRIDE, TREE_SIZE, type Plant } from './layout.ts';

const Moving = defineTag('Moving');

function move(world: World): void {
  const { x } = columns(world, Transform);
  for (const entity of query(world, [Transform, Moving])) x[entity] += STRIDE;
}

export function plantForest(app: App, trees: number, moving: number): Entity[] {
  const { world } = app;
  const nodes: Entity[] = [];
  for (let node = 0; node < trees * TREE_SIZE; node++) {
    const entity = node < moving * TREE_SIZE ? spawn(world, Transform, Moving) : spawn(world, Transform);
    const { position, rotation, scale } = placementOf(node);
    setPosition(world, entity, position);
    setRotation(world, entity, rotation);
    setScale(world, entity, scale);
    if (parentOf(node) >= 0) setParent(world, entity, nodes[parentOf(node)]);
    nodes.push(entity);
  }
  app.addSystem('update', move);
  return nodes;
}

export const plantTickwork: Plant = async (trees, moving, freeze) => {
  const app = await createApp({ capacity: trees * (TREE_SIZE + CHURN / 1000) });
  const { world } = app;
  const nodes = plantForest(app, trees, moving);
  for (let tree = moving; freeze && tree < trees; tree++) lockSubtree(world, nodes[tree * TREE_SIZE]);
  const { y, worldMatrix } = columns(world, Transform);
  const leaves: Entity[] = [];
  return {
    tick: () => app.step(),
    replaceLeaves(count, parentAt) {
      for (const leaf of leaves) despawn(world, leaf);
      for (let index = 0; index < count; index++) {
        const leaf = (leaves[index] = spawn(world, Transform));
        y[leaf] = 1;
        setParent(world, leaf, nodes[parentAt(index)]);
      }
    },
    positions: () =>
      [...sampled(nodes), ...leaves].flatMap((entity) => [3, 7, 11].map((at) => worldMatrix[entity * 12 + at])),
  };
};
