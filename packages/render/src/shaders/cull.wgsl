// Two passes. `cull` marks the slot of each entity that the view sees, and `compact` lists the marked slots in order.
// A list that threads appended to would be in another order in each frame, and coplanar instances would flicker.

// 1024 slots. A draw's room is whole words, so each word belongs to one draw.
struct MarkBlock {
  count: atomic<u32>,
  words: array<atomic<u32>, 32>,
  draws: array<u32, 32>,
}

struct DrawList {
  isSorted: u32,
  entities: array<u32>,
}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<storage> placements: array<Placement>;
@group(0) @binding(2) var<storage> instances: array<Instance>;
@group(0) @binding(3) var<storage> batches: array<Culling>;
@group(0) @binding(4) var<storage, read_write> draws: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> visible: DrawList;
@group(0) @binding(6) var<storage, read_write> marks: array<MarkBlock>;
@group(0) @binding(7) var<storage, read_write> slotEntities: array<u32>;

// Whether a box, given by its three half axes and widened by a radius, is behind any plane of the view.
fn isOutside(center: vec3f, axes: mat3x3f, radius: f32) -> bool {
  var outside = false;
  for (var side = 0; side < 6; side++) {
    let plane = view.planes[side];
    outside |= dot(plane, vec4f(center, 1)) < -(radius + dot(abs(plane.xyz * axes), vec3f(1)));
  }
  return outside;
}

// NaN or infinity. Comparing them as floats may give any result.
fn isNotFinite(row: vec4f) -> bool {
  return any((bitcast<vec4u>(row) & vec4u(0x7f800000)) == vec4u(0x7f800000));
}

fn isCulled(placement: Placement, batch: Culling) -> bool {
  if (isNotFinite(placement.rows[0]) || isNotFinite(placement.rows[1]) || isNotFinite(placement.rows[2])) { return true; }
  if ((batch.passes & PASS_NEVER_CULLED) != 0) { return false; }
  let matrix = transpose(placement.rows);
  var center = matrix * vec4f(batch.center, 1);
  var axes = mat3x3f(matrix[0] * batch.halfExtents.x, matrix[1] * batch.halfExtents.y, matrix[2] * batch.halfExtents.z);
  var radius = 0.0;
  if ((batch.passes & PASS_HAS_OWN_BOUNDS) != 0) {
    center = placement.sphere.xyz;
    axes = mat3x3f();
    radius = placement.sphere.w;
  }
  if ((batch.passes & PASS_BILLBOARD) != 0) {
    radius += distance(center, matrix[3]) + length(axes[0]) + length(axes[1]) + length(axes[2]);
    center = matrix[3];
  }
  return isOutside(center, axes, radius);
}

@compute @workgroup_size(ENTITY_GROUP)
fn cull(@builtin(global_invocation_id) id: vec3u) {
  let entity = id.x;
  if (entity >= view.entities) { return; }
  var batch = instances[entity].batch;
  let passes = batches[batch].passes;
  if ((passes & view.wanted) == 0 || (instances[entity].layers & view.layers) == 0) { return; }
  if (isCulled(placements[entity], batches[batch])) { return; }

  let away = distance(vec4f(0, 0, 0, 1) * placements[entity].rows, view.camera[3].xyz);
  while (batch != 0 && batches[batch].reach > 0 && away >= batches[batch].reach) { batch = batches[batch].coarser; }
  if (batch == 0) { return; }
  let slot = batches[batch].first + instances[entity].slot;
  let block = &marks[slot / 1024];
  let word = slot / 32 % 32;
  slotEntities[slot] = entity;
  atomicAdd(&(*block).count, 1);
  if (atomicOr(&(*block).words[word], 1u << (slot % 32)) == 0) { (*block).draws[word] = batch; }
}

fn marksIn(word: u32) -> u32 {
  return atomicLoad(&marks[word / 32].words[word % 32]);
}

// Counts a whole block at once where it can.
fn countMarks(firstWord: u32, endWord: u32) -> u32 {
  var count = 0u;
  for (var word = firstWord; word < endWord;) {
    if (word % 32 == 0 && word + 32 <= endWord) {
      count += atomicLoad(&marks[word / 32].count);
      word += 32;
    } else {
      count += countOneBits(marksIn(word));
      word++;
    }
  }
  return count;
}

// A workgroup takes a block, and a thread takes a word.
@compute @workgroup_size(32)
fn compact(@builtin(global_invocation_id) id: vec3u) {
  let word = id.x;
  var bits = marksIn(word);
  if (bits == 0) { return; }
  let draw = marks[word / 32].draws[word % 32];
  let first = batches[draw].first;
  atomicAdd(&draws[draw * DRAW_WORDS + 1], countOneBits(bits));
  for (var at = first + countMarks(first / 32, word); bits != 0; at++) {
    visible.entities[at] = slotEntities[word * 32 + firstTrailingBit(bits)];
    bits &= bits - 1;
  }
}
