// Queries by a ray or a swept box. Each lists what it finds as pairs of words, and needs twice the room to sort them.
import { AFFINE_BYTES } from '../src/layout';
import { BLOCK_BYTES, BLOCK_TRIANGLES, CALLER_TESTS, CAST_CLOCK, CAST_FAR, MESH_ROW_BYTES } from '../src/tree-layout';
import { MESH_ROW_TREE, MESH_ROW_USED, NODE_MOST, RAY_ANY, RAY_LIST_ONLY } from '../src/tree-layout';
import { wordAt } from './bits';
import { EntityIndex, isAdmitted } from './entity-index';
import { localizeCast } from './local-cast';
import { endOfBlocks, firstBlock, leastOfCorners, MeshTree, mostOfCorners } from './mesh-tree';
import { aimProbe, doubleAt, meetBoxes, nextLeaf, PROBE_BYTES, pushRoot, setProbeFar, STACK_BYTES } from './probe';
import { castRayAtMesh } from './ray-mesh';
import { sortPairs } from './sort-pairs';

const LINE = memory.data(80, 16);
const PROBE = memory.data(PROBE_BYTES, 16);
const STACK = memory.data(STACK_BYTES, 16);
/** The boxes of a block's triangles, laid out like a node's. */
const BOXES = memory.data(2 * NODE_MOST, 16);

/**
 * Finds the nearest hit among the meshes that have a tree. The other entities on the way, or with `RAY_LIST_ONLY` all
 * of them, are listed with the distance of their box, as a float. Returns how many.
 */
export function castAtEntities(index: EntityIndex, cast: usize, layers: u32, flags: u32, list: usize): u32 {
  let count: u32 = 0;
  aimProbe(PROBE, cast, cast, 0);
  for (let top = pushRoot(STACK, index.tree.nodes); (top = nextLeaf(PROBE, STACK, top, null));) {
    const entity = load<u32>(top) >> 1;
    if (!isAdmitted(index, entity, layers)) continue;
    if (!(flags & RAY_LIST_ONLY)) {
      const mesh = wordAt(index.meshes, entity);
      if (!mesh) continue;
      const row = index.meshTable + mesh * MESH_ROW_BYTES;
      const tree = mesh == CALLER_TESTS ? 0 : load<u32>(row, MESH_ROW_TREE);
      if (tree) {
        store<f64>(row, doubleAt(cast, CAST_CLOCK), MESH_ROW_USED);
        const matrix = index.worldMatrix + entity * AFFINE_BYTES;
        if (!castRayAtMesh(cast, changetype<MeshTree>(tree), matrix, entity, flags)) continue;
        if (flags & RAY_ANY) return 0;
        setProbeFar(PROBE, doubleAt(cast, CAST_FAR));
        continue;
      }
    }
    store<u32>(list + count * 8, entity);
    store<f32>(list + count++ * 8, abs(load<f32>(top, 4)), 4);
  }
  if (count > 1) sortPairs(list, count);
  return count;
}

/** Lists the lane and the number of each triangle that the cast may meet, in order of number. Returns how many. */
export function listTriangles(cast: usize, tree: MeshTree, matrix: usize, list: usize): u32 {
  if (!localizeCast(LINE, cast, matrix)) return 0;
  let count: u32 = 0;
  aimProbe(PROBE, LINE, cast, tree.reach);
  for (let top = pushRoot(STACK, tree.nodes); (top = nextLeaf(PROBE, STACK, top, tree));) {
    const leaf = load<u32>(top);
    for (let block = firstBlock(leaf); block < endOfBlocks(leaf); block += BLOCK_BYTES) {
      for (let axis = 0; axis < NODE_MOST; axis += 16) {
        v128.store(BOXES + axis, leastOfCorners(block + axis));
        v128.store(BOXES + axis, mostOfCorners(block + axis), NODE_MOST);
      }
      const unused = i32x4.bitmask(v128.load(block, BLOCK_TRIANGLES));
      for (let lanes = meetBoxes(PROBE, BOXES) & ~unused; lanes; lanes &= lanes - 1) {
        const lane = block + (ctz(lanes) << 2);
        store<u32>(list + count * 8, lane);
        store<u32>(list + count++ * 8, load<u32>(lane, BLOCK_TRIANGLES), 4);
      }
    }
  }
  sortPairs(list, count);
  return count;
}
