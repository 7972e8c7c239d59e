import { columns, createScratch, engineOf, structBytes, type Entity, type World } from '@tickwork/core';
import { ClipSample, SPAN_WORDS } from '@tickwork/kernels';
import { Animator } from '../rigs/animator.ts';
import type { BakedClip } from '../baking/bake-clip.ts';
import type { BakedRig, Bakery } from '../baking/bake-rig.ts';
import { weightIndex } from './local-pose.ts';
import { ADD_SINCE_REST, Playback } from '../playback/playback.ts';

/** Makes the function that samples and blends an animator's playbacks into its rig's `local` pose. */
export function createBlender(world: World): (entity: Entity, baked: BakedRig, bakery: Bakery) => void {
  const { heap, kernels } = engineOf(world);
  const { u32, f32 } = heap;
  const { playbacks, restWeights } = columns(world, Animator);
  const { clip, time, start, weight, layer, additive, mask, enabled } = columns(world, Playback);
  const scratch = createScratch(heap);
  const sampleBytes = structBytes(ClipSample);
  const fields = Object.keys(ClipSample);
  const [BATCHES, BATCH_COUNT, TIME, WEIGHT, MASK] = ['batches', 'batchCount', 'time', 'weight', 'mask'].map((name) =>
    fields.indexOf(name),
  );

  function writeSample(
    address: number,
    playback: Entity,
    baked: BakedRig,
    bakedClip: BakedClip,
    overRest: boolean,
  ): void {
    const word = address >> 2;
    u32[word + BATCHES] = bakedClip.batches;
    u32[word + BATCH_COUNT] = overRest ? bakedClip.batchCountOverRest : bakedClip.batchCount;
    f32[word + TIME] = time[playback];
    f32[word + WEIGHT] = weight[playback];
    u32[word + MASK] = mask.length(playback) === baked.maskLength ? mask.spans[playback * SPAN_WORDS] : 0;
  }

  return (entity, baked, bakery) => {
    const { rig, data, rest, local } = baked;
    const first = playbacks.spans[entity * SPAN_WORDS] >> 2;
    const last = first + playbacks.length(entity);
    const samples = scratch((last - first) * sampleBytes);
    /** Whether `local` has been written; until then the pose so far is `rest`. */
    let written = rig.weightCount > 0 && restWeights.length(entity) === rig.weightCount;
    if (written) {
      local.set(rest);
      local.set(restWeights.get(entity), weightIndex(rig, 0));
    }

    for (let layerStart = first, layerEnd = first; layerStart < last; layerStart = layerEnd) {
      let count = 0;
      let anyAdditive = false;
      for (; layerEnd < last && layer[u32[layerEnd]] === layer[u32[layerStart]]; layerEnd++) {
        const playback = u32[layerEnd];
        const bakedClip = weight[playback] > 0 && enabled[playback] ? bakery.clip(baked, clip[playback]) : undefined;
        if (bakedClip && additive[playback]) anyAdditive = true;
        else if (bakedClip) writeSample(samples + count++ * sampleBytes, playback, baked, bakedClip, !written);
      }
      if (count > 0) kernels.blendLayer(data, samples, count, (written ? local : rest).byteOffset, local.byteOffset);
      else if (!written) local.set(rest);
      written = true;

      for (let at = layerStart; anyAdditive && at < layerEnd; at++) {
        const playback = u32[at];
        const bakedClip =
          additive[playback] && weight[playback] > 0 && enabled[playback]
            ? bakery.clip(baked, clip[playback])
            : undefined;
        if (!bakedClip) continue;
        writeSample(samples, playback, baked, bakedClip, true);
        const referenceTime = additive[playback] === ADD_SINCE_REST ? NaN : start[playback];
        kernels.addLayer(data, samples, referenceTime, rest.byteOffset, local.byteOffset);
      }
    }
    if (!written) local.set(rest);
  };
}
