import { assetById, assetVersion, engineOf, onAssetReleased, perWorld, type Heap, type World } from '@tickwork/core';
import { AFFINE_BYTES, AFFINE_FLOATS, RigData } from '@tickwork/kernels';
import { matrixToRows } from '@tickwork/scene';
import { bakeClip, type BakedClip } from './bake-clip.ts';
import { createBlocks, type Blocks } from './blocks.ts';
import type { Clip } from '../clips/clip.ts';
import { groupCount, LANES, localPoseLength, maskLength, restPose, weightVectorCount } from '../pose/local-pose.ts';
import { CLIP, RIG, type Rig } from '../rigs/rig.ts';

/** A rig in one world's memory. */
export interface BakedRig {
  readonly rig: Rig;
  /** The address of its `RigData`. */
  readonly data: number;
  readonly rest: Float32Array;
  /** The local pose of whichever entity is being posed. */
  readonly local: Float32Array;
  /** Another local pose, for looking at one clip alone. */
  readonly probe: Float32Array;
  /** The length of a playback's mask. */
  readonly maskLength: number;
  readonly clips: Map<Clip, BakedClip>;
  clipsById: (BakedClip | undefined)[];
  readonly blocks: Blocks;
}

/** Looks rigs and clips up by asset id, baking each on first use. Good until the world's assets change. */
export interface Bakery {
  rig(id: number): BakedRig | undefined;
  clip(rig: BakedRig, id: number): BakedClip | undefined;
}

function bakeRig(heap: Heap, rig: Rig): BakedRig {
  const blocks = createBlocks(heap);
  const length = localPoseLength(rig);
  const binds = [...rig.skins.keys()].flatMap((skin) => skin.joints.map((node, index) => ({ skin, node, index })));
  const inverseBinds = new Float32Array(binds.length * AFFINE_FLOATS);
  binds.forEach(({ skin, index }, bind) =>
    matrixToRows(skin.inverseBindMatrices, index * 16, inverseBinds, bind * AFFINE_FLOATS),
  );
  const data = blocks.struct(RigData, {
    groups: groupCount(rig),
    weightVectors: weightVectorCount(rig),
    jointCount: rig.jointCount,
    parents: blocks.copy(Uint32Array.from(rig.slots, ({ parent }) => rig.nodes[parent]?.slot ?? -1)),
    bindCount: binds.length,
    bindJoints: blocks.copy(Uint32Array.from(binds, ({ node }) => rig.nodes[node].slot)),
    inverseBinds: blocks.copy(inverseBinds),
    blended: blocks.zeros(length * 4),
    sampled: blocks.zeros(length * 4),
    reference: blocks.zeros(length * 4),
    totals: blocks.zeros(maskLength(rig) * 4),
    matrices: blocks.zeros(groupCount(rig) * LANES * AFFINE_BYTES),
  });
  const rest = new Float32Array(heap.buffer, blocks.copy(restPose(rig)), length);
  const local = new Float32Array(heap.buffer, blocks.zeros(length * 4), length);
  const probe = new Float32Array(heap.buffer, blocks.zeros(length * 4), length);
  return { rig, data, rest, local, probe, maskLength: maskLength(rig), clips: new Map(), clipsById: [], blocks };
}

const cacheOf = perWorld((world) => {
  const { heap } = engineOf(world);
  const rigs = new Map<Rig, BakedRig>();
  let rigsById: (BakedRig | undefined)[] = [];
  let version = -1;

  onAssetReleased(world, (asset) => {
    for (const [rig, baked] of rigs) {
      for (const [clip, { blocks }] of baked.clips) {
        if (asset !== rig && asset !== clip) continue;
        blocks.free();
        baked.clips.delete(clip);
      }
    }
    rigs.get(asset as Rig)?.blocks.free();
    rigs.delete(asset as Rig);
  });

  function findRig(id: number): BakedRig | undefined {
    const rig = assetById(world, RIG, id);
    if (!rig) return undefined;
    if (!rigs.has(rig)) rigs.set(rig, bakeRig(heap, rig));
    return (rigsById[id] = rigs.get(rig));
  }

  function findClip(baked: BakedRig, id: number): BakedClip | undefined {
    const clip = assetById(world, CLIP, id);
    if (!clip) return undefined;
    if (!baked.clips.has(clip)) baked.clips.set(clip, bakeClip(heap, baked.rig, baked.rest, clip));
    return (baked.clipsById[id] = baked.clips.get(clip));
  }

  const bakery: Bakery = {
    rig: (id) => rigsById[id] ?? findRig(id),
    clip: (rig, id) => rig.clipsById[id] ?? findClip(rig, id),
  };
  return (): Bakery => {
    if (version !== assetVersion(world)) {
      version = assetVersion(world);
      rigsById = [];
      for (const baked of rigs.values()) baked.clipsById = [];
    }
    return bakery;
  };
});

export function bakeryOf(world: World): Bakery {
  return cacheOf(world)();
}
