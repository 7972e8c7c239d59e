import {
  addComponent,
  columns,
  createApp,
  createRandom,
  defineTag,
  despawn,
  lockSubtree,
  query,
  setParent,
  setPosition,
  setRotation,
  setScale,
  shuffle,
  spawn,
  Transform,
  type App,
  type Entity,
  type World,
} from 'tickwork';
import { CHURN, parentOf, placementOf, sampled, STRIDE, TREE_SIZE, type Plan, type Plant } from './layout.ts';

const Moving = defineTag('Moving');

function move(world: World): void {
  const { x } = columns(world, Transform);
  for (const entity of query(world, [Transform, Moving])) x[entity] += STRIDE;
}

export function plantForest(app: App, plan: Plan): Entity[] {
  const { world } = app;
  const nodes = Array.from({ length: plan.trees * TREE_SIZE }, () => spawn(world, Transform));
  if (plan.shuffled) shuffle(createRandom(1), nodes);
  for (const [node, entity] of nodes.entries()) {
    if (node < plan.moving * TREE_SIZE) addComponent(world, entity, Moving);
    const { position, rotation, scale } = placementOf(node);
    setPosition(world, entity, position);
    setRotation(world, entity, rotation);
    setScale(world, entity, scale);
    if (parentOf(node, plan) >= 0) setParent(world, entity, nodes[parentOf(node, plan)]);
  }
  app.addSystem('update', move);
  return nodes;
}

export const plantTickwork: Plant = async (plan) => {
  const { trees, moving, freeze } = plan;
  const app = await createApp({ capacity: trees * (TREE_SIZE + CHURN / 1000) });
  const { world } = app;
  const nodes = plantForest(app, plan);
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
