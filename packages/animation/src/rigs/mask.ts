import { maskLength, weightFactorIndex } from '../pose/local-pose.ts';
import { listNames } from './lookup.ts';
import type { Rig } from './rig.ts';

/**
 * The joints that a clip moves, each with all that are below it. A record gives each a factor from 0 to 1, and the
 * nearest one above a joint counts: `{ spine: 1, head: 0 }`.
 */
export type JointMask = string | readonly string[] | Readonly<Record<string, number>>;

/** The values of `Playback.mask`. */
export function resolveMask(rig: Rig, mask: JointMask, action: string): Float32Array {
  const names = typeof mask === 'string' ? [mask] : mask;
  const given = new Map<string, number>(Array.isArray(names) ? names.map((name) => [name, 1]) : Object.entries(names));
  for (const [name, factor] of given) {
    if (!rig.nodesByName.has(name))
      throw new Error(`${action}: there is no joint ${JSON.stringify(name)}. The joints are: ${listNames(rig.slots)}.`);
    if (!(factor >= 0 && factor <= 1))
      throw new Error(`${action}: the mask of "${name}" must be from 0 to 1, not ${String(factor)}.`);
  }
  const factors = new Float32Array(maskLength(rig));
  const ofNodes = new Float32Array(rig.nodes.length);
  rig.nodes.forEach(({ name, parent, slot, firstWeight, morphWeights }, index) => {
    const factor = (ofNodes[index] = given.get(name) ?? ofNodes[parent] ?? 0);
    if (slot >= 0) factors[slot] = factor;
    const first = weightFactorIndex(rig, firstWeight);
    factors.fill(factor, first, first + (morphWeights?.length ?? 0));
  });
  return factors;
}
