// An index is a tree of entities with all that a query needs to know about them. A world has one of everything with
// bounds, and one of colliders.
import { AFFINE_BYTES, BOX_BYTES } from '../src/layout';
import { CALLER_TESTS, MESH_ROW_BYTES, SETTING_OFF, SHAPE_BOX, SHAPE_CAPSULE } from '../src/tree-layout';
import { SHAPE_MESH, SHAPE_TERRAIN } from '../src/tree-layout';
import { hasBit, setBit, setWord, wordAt } from './bits';
import { EntityTree } from './entity-tree';
import { ROUNDING } from './probe';
import { add, floatAt, highHalves, lowHalves, madd, mul, splat, sub, zipHigh, zipLow } from './simd';
import { greater, lesser, sumOfThree } from './tree-node';

/** Addresses, but for `meshCount`, `defaultSetting` and `hiddenFrom`. Every column is indexed by entity. */
export class EntityIndex {
  tree!: EntityTree;
  /** Bitset: needs a new box (left clear). */
  stale!: usize;
  /** Out: the id of the mesh that stands for the entity, 0 for none, or `CALLER_TESTS`. */
  meshes!: usize;
  /** Rows by id: see `MESH_ROW_BYTES`. */
  meshTable!: usize;
  meshCount!: u32;
  /** The codes of `pickable` or `collidable`: the world's default, who inherits one, and the column of bytes. */
  defaultSetting!: u32;
  hasSetting!: usize;
  setting!: usize;
  /** Queries pass over the entities from this id up: in a tick, the local ones. */
  hiddenFrom!: u32;
  hasLayers!: usize;
  layers!: usize;
  hasMesh!: usize;
  ownMesh!: usize;
  isPosed!: usize;
  worldBox!: usize;
  worldMatrix!: usize;
}

/** The columns of `Collider`, and one to write each sphere's centre and radius in the world to. */
export class ColliderColumns {
  shape!: usize;
  center!: usize;
  radius!: usize;
  height!: usize;
  size!: usize;
  mesh!: usize;
  isStatic!: usize;
  mask!: usize;
  balls!: usize;
}

/** Boxes are cut off here, where their areas still fit a float. */
const VAST: f32 = 1e15;

/** @inline */
export function isSwitchedOn(index: EntityIndex, entity: u32): bool {
  const own = hasBit(index.hasSetting, entity) ? <u32>load<u8>(index.setting + entity) : 0;
  return (own ? own : index.defaultSetting) != SETTING_OFF;
}

/** Whether a query of these layers sees the entity. One that has no layers is in the first. @inline */
export function isAdmitted(index: EntityIndex, entity: u32, layers: u32): bool {
  if (entity >= index.hiddenFrom || !hasBit(index.tree.members, entity) || !isSwitchedOn(index, entity)) return false;
  return layers == -1 || ((hasBit(index.hasLayers, entity) ? wordAt(index.layers, entity) : 1) & layers) != 0;
}

/** @inline */
function combine(x: v128, y: v128, z: v128, weights: v128): v128 {
  const alongX = mul(x, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0));
  const alongY = mul(y, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1));
  return madd(z, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2), add(alongX, alongY));
}

/** @inline */
function lengthOf(vector: v128): f32 {
  return sqrt(sumOfThree(mul(vector, vector)));
}

/** @inline */
function placeEntity(index: EntityIndex, colliders: ColliderColumns | null, entity: u32): void {
  const matrix = index.worldMatrix + entity * AFFINE_BYTES;
  const zero = splat(0);
  const lowRows = zipLow(v128.load(matrix), v128.load(matrix, 16));
  const highRows = zipHigh(v128.load(matrix), v128.load(matrix, 16));
  const lowLast = zipLow(v128.load(matrix, 32), zero);
  const highLast = zipHigh(v128.load(matrix, 32), zero);
  const x = lowHalves(lowRows, lowLast);
  const y = highHalves(lowRows, lowLast);
  const z = lowHalves(highRows, highLast);

  // Every shape is a box in the entity's space, grown by a radius in the world.
  let center = zero;
  let half = zero;
  let radius: f32 = 0;
  let mesh: u32 = CALLER_TESTS;
  let addsBounds = !colliders;
  const shape = colliders ? <i32>load<u8>(colliders.shape + entity) : SHAPE_MESH;
  if (colliders && shape < SHAPE_MESH) {
    center = v128.load(colliders.center + entity * 12);
    if (shape == SHAPE_BOX) {
      half = mul(f32x4.abs(v128.load(colliders.size + entity * 12)), splat(0.5));
    } else {
      const stretch = lengthOf(y);
      const girth = max(lengthOf(x), lengthOf(z));
      radius = abs(floatAt(colliders.radius, entity)) * (shape == SHAPE_CAPSULE ? girth : max(girth, stretch));
      const straight = floatAt(colliders.height, entity) * 0.5 - radius / stretch;
      if (shape == SHAPE_CAPSULE && straight > 0) half = f32x4.replace_lane(zero, 1, straight);
    }
  } else {
    mesh = colliders ? wordAt(colliders.mesh, entity) : 0;
    if (!mesh && hasBit(index.hasMesh, entity)) {
      mesh = hasBit(index.isPosed, entity) ? CALLER_TESTS : wordAt(index.ownMesh, entity);
    }
    if (mesh == CALLER_TESTS) addsBounds = true;
    else if (mesh >= index.meshCount) mesh = 0;
    const row = index.meshTable + (mesh == CALLER_TESTS ? 0 : mesh) * MESH_ROW_BYTES;
    center = mul(add(v128.load(row, 16), v128.load(row)), splat(0.5));
    half = mul(sub(v128.load(row, 16), v128.load(row)), splat(0.5));
  }

  const middle = add(combine(x, y, z, center), highHalves(highRows, highLast));
  let reach = add(combine(f32x4.abs(x), f32x4.abs(y), f32x4.abs(z), half), splat(radius));
  if (colliders) v128.store(colliders.balls + entity * 16, f32x4.replace_lane(middle, 3, radius));
  const span = add(combine(f32x4.abs(x), f32x4.abs(y), f32x4.abs(z), f32x4.abs(center)), add(f32x4.abs(middle), reach));
  reach = madd(span, splat(ROUNDING), reach);
  let least = sub(middle, reach);
  let most = add(middle, reach);
  if (shape == SHAPE_TERRAIN) {
    // The ground is solid for as far down as it is wide.
    const down = mul(y, splat(-2 * sumOfThree(half)));
    least = add(least, lesser(zero, down));
    most = add(most, greater(zero, down));
  }
  if (addsBounds) {
    const ownLeast = v128.load(index.worldBox + entity * BOX_BYTES);
    const ownMost = v128.load(index.worldBox + entity * BOX_BYTES, 16);
    const margin = mul(add(f32x4.abs(ownLeast), f32x4.abs(ownMost)), splat(ROUNDING));
    const hasOwnBox = mesh != 0 && mesh != CALLER_TESTS;
    least = lesser(hasOwnBox ? least : splat(VAST), sub(ownLeast, margin));
    most = greater(hasOwnBox ? most : splat(-VAST), add(ownMost, margin));
  }
  // NaN ends as a box that is inside out, which nothing meets.
  least = greater(splat(-VAST), lesser(splat(VAST), least));
  most = lesser(splat(VAST), greater(splat(-VAST), most));

  setWord(index.meshes, entity, mesh);
  const box = index.tree.boxes + entity * BOX_BYTES;
  if (!v128.any_true(v128.or(v128.xor(least, v128.load(box)), v128.xor(most, v128.load(box, 16))))) return;
  v128.store(box, least);
  v128.store(box, most, 16);
  setBit(index.tree.moved, entity);
}

/** Gives the stale members their boxes. Without `colliders`, a box holds both the entity's mesh and its bounds. */
export function placeEntities(index: EntityIndex, colliders: ColliderColumns | null, words: u32): void {
  for (let word: u32 = 0; word < words; word++) {
    const members = wordAt(index.tree.members, word);
    for (let bits = members & (wordAt(index.stale, word) | ~wordAt(index.tree.present, word)); bits; bits &= bits - 1) {
      placeEntity(index, colliders, word * 32 + ctz(bits));
    }
    setWord(index.stale, word, 0);
  }
}
