// Works out once, for all its copies, which entities a model needs.
import { createRig, type Rig, type RigNode } from '@tickwork/animation';
import { isFromFile, markFromFile, perWorld, type World } from '@tickwork/core';
import { listColorations } from './colorations.ts';
import type { Model, ModelNode, ModelPart } from './model.ts';
import { validateModel } from './validate.ts';

export interface PlannedEntity {
  name: string;
  /** The index of an earlier entity of the plan, or −1 for the model's root. */
  parent: number;
  /** The joint that it is mounted on, or −1. */
  joint: number;
  /** The node whose transform it takes; without one, it has none of its own. */
  placed?: RigNode;
  /** The node whose camera or light it takes. */
  node?: ModelNode;
  part?: ModelPart;
  deformed?: { firstJoint: number; joints: number; firstWeight: number; weights: number };
}

export interface Plan {
  rig: Rig;
  entities: PlannedEntity[];
  palette: readonly string[];
}

export function isSkinned({ skin }: ModelNode, { mesh }: ModelPart): boolean {
  return Boolean(skin?.joints.length && mesh.attributes.joints0 && mesh.attributes.weights0);
}

function rigFor(model: Model): Rig {
  const sources = model.nodes.map((node) => {
    const length = node.parts.reduce((most, { mesh }) => Math.max(most, mesh.morphTargets.length), 0);
    return { ...node, morphWeights: Array.from({ length }, (_, target) => node.morphWeights?.[target] ?? 0) };
  });
  const rig = createRig(model.name, sources, [...model.clips]);
  return [model, ...model.clips].every(isFromFile) ? markFromFile(rig) : rig;
}

function planPart(
  rig: Rig,
  node: ModelNode,
  { firstWeight }: RigNode,
  part: ModelPart,
): Pick<PlannedEntity, 'part' | 'deformed'> {
  const skin = isSkinned(node, part) ? node.skin : undefined;
  const weights = part.mesh.morphTargets.length;
  if (!skin && weights === 0) return { part };
  const firstJoint = skin ? rig.skins.get(skin)! : 0;
  return {
    part,
    deformed: { firstJoint, joints: skin?.joints.length ?? 0, firstWeight: rig.weightsAt + firstWeight, weights },
  };
}

/** Joints live in the pose, and need an entity only for what they carry. Skinned parts ignore their node's transform. */
function makePlan(model: Model): Plan {
  const rig = rigFor(model);
  const isJoint = (node: RigNode | undefined): node is RigNode =>
    node !== undefined && node.slot >= 0 && node.slot < rig.jointCount;
  const parents = new Set(model.nodes.map(({ parent }) => parent));
  const entities: PlannedEntity[] = [];
  const entityOfNode: number[] = [];

  model.nodes.forEach((node, index) => {
    const { name, parts } = node;
    const rigNode = rig.nodes[index];
    const above = rig.nodes[node.parent];
    const rigid = parts.filter((part) => !isSkinned(node, part));
    const carries = rigid.length > 0 || node.camera || node.light;
    if (isJoint(rigNode)) {
      if (carries) entityOfNode[index] = entities.push({ name, parent: -1, joint: rigNode.slot, node }) - 1;
    } else if (carries || parts.length === 0 || parents.has(index)) {
      const place = isJoint(above)
        ? { parent: -1, joint: above.slot }
        : { parent: entityOfNode[node.parent] ?? -1, joint: -1 };
      entityOfNode[index] = entities.push({ name, ...place, placed: rigNode, node }) - 1;
    }
    for (const part of parts) {
      const planned = planPart(rig, node, rigNode, part);
      if (isSkinned(node, part)) entities.push({ name, parent: -1, joint: -1, ...planned });
      else if (rigid.length === 1) Object.assign(entities[entityOfNode[index]], planned);
      else entities.push({ name: part.mesh.name, parent: entityOfNode[index], joint: -1, ...planned });
    }
  });
  return { rig, entities, palette: listColorations(model) };
}

const plansOf = perWorld(() => new WeakMap<Model, Plan>());

/** Clips may be added to a model between spawns; its nodes are read once. */
export function planOf(world: World, model: Model): Plan {
  const plans = plansOf(world);
  let plan = plans.get(model);
  if (
    !plan ||
    plan.rig.clips.length !== model.clips.length ||
    plan.rig.clips.some((clip, index) => clip !== model.clips[index])
  ) {
    validateModel(model);
    plans.set(model, (plan = makePlan(model)));
  }
  return plan;
}
