import { AnimatedNode, Animator, CLIP, RIG, updatePose } from '@tickwork/animation';
import {
  addComponent,
  assetId,
  despawn,
  engineOf,
  Local,
  offerAsset,
  registerAsset,
  sameKindAs,
  spawn,
  type AssetKind,
  type ComponentInit,
  type Entity,
  type World,
} from '@tickwork/core';
import {
  Camera,
  Deformed,
  JointMount,
  Light,
  LightKind,
  MATERIAL,
  MESH,
  setMesh,
  setName,
  setParent,
  setPosition,
  setRotation,
  setScale,
  Transform,
} from '@tickwork/scene';
import { addColorations, PALETTE } from './colorations.ts';
import type { Model } from './model.ts';
import { planOf, type Plan, type PlannedEntity } from './plan.ts';
import { listModelAssets } from './model-assets.ts';

function equip(
  world: World,
  entity: Entity,
  root: Entity,
  { name, joint, placed, node, part, deformed }: PlannedEntity,
): void {
  setName(world, entity, name);
  if (joint >= 0) addComponent(world, entity, JointMount, { joint });
  if (placed) {
    setPosition(world, entity, placed.position);
    setRotation(world, entity, placed.rotation);
    setScale(world, entity, placed.scale);
  }
  if (node?.camera) addComponent(world, entity, Camera, { ...node.camera, active: 0 });
  if (node?.light) addComponent(world, entity, Light, { ...node.light, kind: LightKind[node.light.kind] });
  if (part) setMesh(world, entity, part.mesh, part.material);
  if (deformed) addComponent(world, entity, Deformed, { animator: root, ...deformed });
}

function populate(world: World, root: Entity, { rig, entities: planned, palette }: Plan): void {
  addColorations(world, root, palette);
  const entities: Entity[] = [];
  const nodes = new Uint32Array(rig.slots.length - rig.jointCount);
  for (const plan of planned) {
    const entity = spawn(world, Transform, ...sameKindAs(world, root));
    entities.push(entity);
    setParent(world, entity, entities[plan.parent] ?? root);
    equip(world, entity, root, plan);
    if (plan.part) addColorations(world, entity, palette, plan.part);
    if (plan.placed && plan.placed.slot >= 0) {
      nodes[plan.placed.slot - rig.jointCount] = entity;
      addComponent(world, entity, AnimatedNode, { animator: root });
    }
  }
  if (rig.poseLength + rig.clips.length === 0) return;
  addComponent(world, root, Animator, { rig: assetId(world, RIG, rig), nodes });
  updatePose(world, root);
}

function offerModel(world: World, model: Model): void {
  const plan = planOf(world, model);
  const parts = plan.entities.flatMap(({ part }) => part ?? []);
  const offer = <Asset extends object>(kind: AssetKind<Asset>, assets: readonly Asset[]): void => {
    for (const asset of assets) offerAsset(world, kind, asset, `${model.name}/`);
  };
  offer(RIG, [plan.rig]);
  offer(PALETTE, plan.palette.length > 0 ? [plan.palette] : []);
  offer(CLIP, plan.rig.clips);
  offer(
    MESH,
    parts.map(({ mesh }) => mesh),
  );
  offer(
    MATERIAL,
    parts.flatMap(({ material, colorations }) => [material, ...Object.values(colorations ?? {})]),
  );
}

/**
 * Makes a copy of a model under a new root entity, which gets the components, and returns the root. Copies share all
 * assets. With `Local`, the whole copy is local.
 */
export function spawnModel(world: World, model: Model, ...components: ComponentInit[]): Entity {
  const plan = planOf(world, model);
  engineOf(world).checkRoom(plan.entities.length + 1, components.includes(Local));
  offerModel(world, model);
  const root = spawn(world, Transform, ...components);
  try {
    setName(world, root, model.name);
    populate(world, root, plan);
  } catch (error) {
    despawn(world, root);
    throw error;
  }
  return root;
}

/** Lets a world restore snapshots and saved games that use models which it has not spawned. */
export function registerModels(world: World, ...models: Model[]): void {
  for (const model of models) {
    offerModel(world, model);
    for (const [kind, asset] of listModelAssets(world, model)) registerAsset(world, kind, asset);
  }
}
