import { columns, engineOf, hasBit, membersOf, type Entity, type World } from '@tickwork/core';
import { SPAN_WORDS } from '@tickwork/kernels';
import { Transform } from '@tickwork/scene';
import { AnimatedNode, Animator } from '../rigs/animator.ts';
import type { BakedRig, Bakery } from '../baking/bake-rig.ts';
import { LANES, propertyIndex, TRANSFORM_PROPERTIES } from './local-pose.ts';
import { Playback } from '../playback/playback.ts';

/**
 * Makes the function that copies the rig's `local` pose to the entities of its plain nodes. It writes only what a
 * playing clip animates, and once more to put that back at rest, so the game can move everything else.
 */
export function createNodeMover(world: World): (entity: Entity, baked: BakedRig, bakery: Bakery) => void {
  const { u32 } = engineOf(world).heap;
  const { nodes, playbacks } = columns(world, Animator);
  const { animator, written } = columns(world, AnimatedNode);
  const { clip, enabled, weight } = columns(world, Playback);
  const members = membersOf(world, AnimatedNode);
  const { x, y, z, qx, qy, qz, qw, sx, sy, sz } = columns(world, Transform);
  const targets = [
    [x, y, z],
    [qx, qy, qz, qw],
    [sx, sy, sz],
  ];

  return (entity, baked, bakery) => {
    const { rig, local } = baked;
    const count = Math.min(nodes.length(entity), rig.slots.length - rig.jointCount);
    const firstPlayback = playbacks.spans[entity * SPAN_WORDS] >> 2;
    for (let index = 0; index < count; index++) {
      const node = u32[(nodes.spans[entity * SPAN_WORDS] >> 2) + index];
      if (!hasBit(members, node) || animator[node] !== entity) continue;
      const slot = rig.jointCount + index;
      let animated = 0;
      for (let at = firstPlayback; at < firstPlayback + playbacks.length(entity); at++) {
        if (enabled[u32[at]] && weight[u32[at]] > 0)
          animated |= bakery.clip(baked, clip[u32[at]])?.properties[slot] ?? 0;
      }
      for (let property = 0; property < targets.length; property++) {
        if (!((animated | written[node]) & (1 << property))) continue;
        const from = propertyIndex(slot, TRANSFORM_PROPERTIES[property]);
        for (let part = 0; part < targets[property].length; part++)
          targets[property][part][node] = local[from + part * LANES];
      }
      written[node] = animated;
    }
  };
}
