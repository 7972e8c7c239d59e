// Rapier has 16 layers to our 32. Its last stands for all that remain, and a hook settles the pairs that use it.
import type * as Rapier from '@dimforge/rapier3d-deterministic-compat';
import { CollisionLayers, columns } from 'tickwork';
import type { Simulation } from './simulation.ts';

const SHARED_BIT = 15;

function fold(bits: number): number {
  return (bits & ((1 << SHARED_BIT) - 1)) | (bits >>> SHARED_BIT ? 1 << SHARED_BIT : 0);
}

export function setColliderLayers(
  { rapier }: Simulation,
  collider: Rapier.Collider,
  layers: number,
  mask: number,
): void {
  collider.setCollisionGroups(((fold(layers) << 16) | fold(mask)) >>> 0);
  collider.setActiveHooks(layers >>> SHARED_BIT ? rapier.ActiveHooks.FILTER_CONTACT_PAIRS : rapier.ActiveHooks.NONE);
}

export function layerHooks({ rapier, world, colliderEntities }: Simulation): Rapier.PhysicsHooks {
  const { layers, mask } = columns(world, CollisionLayers);
  return {
    filterContactPair(first, second) {
      const [a, b] = [colliderEntities.get(first)!, colliderEntities.get(second)!];
      return layers[a] & mask[b] && layers[b] & mask[a] ? rapier.SolverFlags.COMPUTE_IMPULSE : null;
    },
    filterIntersectionPair: () => false,
  };
}
