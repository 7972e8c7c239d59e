import type { Elements } from './accessors.ts';
import type { Json } from './json.ts';

/** Sums this close to 1 are rounding, and are left bit for bit. */
const EXACT_ENOUGH = 1e-5;
/** Sums further than this from 1 are worth telling the user about. */
const NOTICEABLE = 0.02;

/**
 * Makes each vertex's weights add up to 1, and points slots of no weight at joint 0, since exporters leave anything
 * in them. Weights must be floats. Returns how many joints the skin needs: 0 if the primitive is not skinned.
 */
export function repairInfluences(primitive: Json, attributes: Record<string, Elements>): number {
  const sets: { joints: Elements['data']; weights: Elements['data'] }[] = [];
  const { count } = attributes.position;
  for (let set = 0; ; set++) {
    const [joints, weights] = [attributes[`joints${set}`], attributes[`weights${set}`]];
    if (!joints || !weights) break;
    if (joints.data.length !== count * 4 || weights.data.length !== count * 4) {
      primitive.fail(`JOINTS_${set} and WEIGHTS_${set} need 4 numbers for each of ${count} vertices`);
    }
    // Another primitive may pair the same accessors differently.
    primitive.reading.reserve(primitive.place, joints.data.byteLength + weights.data.byteLength);
    sets.push({ joints: joints.data.slice(), weights: weights.data.slice() });
    attributes[`joints${set}`] = { ...joints, normalized: false, data: sets[set].joints };
    attributes[`weights${set}`] = { ...weights, data: sets[set].weights };
  }
  for (const name of Object.keys(attributes)) {
    if (!(Number(/^(?:joints|weights)(\d+)$/.exec(name)?.[1]) >= sets.length)) continue;
    primitive.warn('joints without weights, or weights without joints, are left out');
    delete attributes[name];
  }
  if (sets.length === 0) return 0;

  let highest = 0;
  let worst = 0;
  for (let first = 0; first < count * 4; first += 4) {
    let sum = 0;
    for (const { joints, weights } of sets) {
      for (let slot = first; slot < first + 4; slot++) {
        if (weights[slot] > 0) sum += weights[slot];
        else if (weights[slot] < 0 || joints[slot] !== 0) weights[slot] = joints[slot] = 0;
        if (joints[slot] >>> 0 !== joints[slot]) primitive.fail(`vertex ${first / 4} uses joint ${joints[slot]}`);
        highest = Math.max(highest, joints[slot]);
      }
    }
    worst = Math.max(worst, Math.abs(sum - 1));
    if (sum === 0) sets[0].weights[first] = 1;
    else if (Math.abs(sum - 1) > EXACT_ENOUGH) {
      for (const { weights } of sets) for (let slot = first; slot < first + 4; slot++) weights[slot] /= sum;
    }
  }
  if (worst > NOTICEABLE) primitive.warn('joint weights did not add up to 1, and were scaled so that they do');
  return highest + 1;
}
