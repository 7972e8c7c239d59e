@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<storage> placements: array<Placement>;
@group(0) @binding(2) var<storage> instances: array<Instance>;
@group(0) @binding(3) var<storage> batches: array<Culling>;
@group(0) @binding(4) var<storage, read_write> draws: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> visible: array<u32>;

fn isOutside(sphere: vec4f) -> bool {
  for (var side = 0; side < 6; side++) {
    if (dot(view.planes[side], vec4f(sphere.xyz, 1)) < -sphere.w) { return true; }
  }
  return false;
}

// Adds each entity that the view can see to its batch's draw.
@compute @workgroup_size(128)
fn cull(@builtin(global_invocation_id) id: vec3u) {
  let entity = id.x;
  if (entity >= view.entities) { return; }
  var batch = instances[entity].batch;
  let passes = batches[batch].passes;
  if ((passes & view.wanted) == 0 || (instances[entity].layers & view.layers) == 0) { return; }

  let origin = vec4f(0, 0, 0, 1) * placements[entity].rows;
  var sphere = placements[entity].sphere;
  if ((passes & PASS_BILLBOARD) != 0) { sphere = vec4f(origin, sphere.w + distance(origin, sphere.xyz)); }
  if ((passes & PASS_NEVER_CULLED) == 0 && isOutside(sphere)) { return; }

  let away = distance(origin, view.camera[3].xyz);
  while (batch != 0 && batches[batch].reach > 0 && away >= batches[batch].reach) { batch = batches[batch].coarser; }
  if (batch == 0) { return; }
  visible[batches[batch].first + atomicAdd(&draws[batch * DRAW_WORDS + 1], 1)] = entity;
}
