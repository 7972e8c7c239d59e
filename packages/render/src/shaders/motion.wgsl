@group(0) @binding(0) var<uniform> motion: Motion;
@group(0) @binding(1) var<storage> moving: array<u32>;
@group(0) @binding(2) var<storage> matrices: array<mat3x4f>;
@group(0) @binding(3) var<storage> boxes: array<mat2x4f>;
@group(0) @binding(4) var<storage, read_write> kept: array<mat3x4f>;
@group(0) @binding(5) var<storage, read_write> previous: array<mat3x4f>;
@group(0) @binding(6) var<storage, read_write> placements: array<Placement>;

// The dot products of two matrices' x axes, y axes and z axes.
fn dotAxes(a: mat3x4f, b: mat3x4f) -> vec3f {
  return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]).xyz;
}

fn originOf(rows: mat3x4f) -> vec3f {
  return vec3f(rows[0].w, rows[1].w, rows[2].w);
}

// As getDrawnMatrix: each axis keeps its length as it turns, and a flip is shown at once.
fn blend(old: mat3x4f, rows: mat3x4f) -> mat3x4f {
  let flips = any(dotAxes(old, rows) < vec3f());
  let share = vec4f(vec3f(select(motion.alpha, 1, flips)), motion.alpha);
  let mixed = mat3x4f(mix(old[0], rows[0], share), mix(old[1], rows[1], share), mix(old[2], rows[2], share));
  let lengths = mix(sqrt(dotAxes(old, old)), sqrt(dotAxes(rows, rows)), share.xyz);
  let stretch = vec4f(lengths / max(sqrt(dotAxes(mixed, mixed)), vec3f(1e-30)), 1);
  return mat3x4f(mixed[0] * stretch, mixed[1] * stretch, mixed[2] * stretch);
}

@compute @workgroup_size(ENTITY_GROUP)
fn place(@builtin(global_invocation_id) id: vec3u) {
  let entity = id.x;
  if (entity >= motion.entities) { return; }
  let rows = matrices[entity];
  if (motion.ticked != 0) { previous[entity] = kept[entity]; }
  kept[entity] = rows;

  let box = boxes[entity];
  var placement = Placement(rows, vec4f((box[0].xyz + box[1].xyz) / 2, min(distance(box[0], box[1]) / 2, 1e18)));
  if (motion.alpha < 1 && (moving[entity / 32] & (1u << (entity & 31))) != 0) {
    placement.rows = blend(previous[entity], rows);
    // The box is the last tick's. The sphere moves with the entity, and grows by as much as the turn can move a point.
    let shift = placement.rows - rows;
    let turn = length(sqrt(dotAxes(shift, shift) / max(dotAxes(rows, rows), vec3f(1e-30))));
    placement.sphere += vec4f(originOf(shift), turn * (placement.sphere.w + distance(placement.sphere.xyz, originOf(rows))));
  }
  placements[entity] = placement;
}
