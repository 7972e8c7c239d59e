@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<storage> lights: array<Light>;
@group(0) @binding(2) var<storage, read_write> clusters: array<u32>;

fn sliceStart(slice: u32) -> f32 {
  return exp2((f32(slice) - view.slicing.y) / view.slicing.x);
}

// Gives each cell of the view a bit for each light that reaches into it. Rows run from the top.
@compute @workgroup_size(CLUSTERS.x, CLUSTERS.y)
fn assignLights(@builtin(global_invocation_id) cell: vec3u) {
  let near = select(sliceStart(cell.z), select(-1e18, 0.0, view.perspective != 0), cell.z == 0);
  let far = sliceStart(cell.z + 1);
  let start = (vec2f(cell.xy) / vec2f(CLUSTERS.xy) * 2 - 1) / view.focal;
  let end = start + 2 / vec2f(CLUSTERS.xy) / view.focal;
  let spread = select(vec2f(1), vec2f(near, far), view.perspective != 0);
  let low = vec3f(min(start * spread.x, start * spread.y), near);
  let high = vec3f(max(end * spread.x, end * spread.y), far);
  let axes = mat3x3f(view.camera[0].xyz, -view.camera[1].xyz, -view.camera[2].xyz);

  let first = ((cell.z * CLUSTERS.y + cell.y) * CLUSTERS.x + cell.x) * LIGHT_WORDS;
  for (var word = 0u; word * 32 < view.lights; word++) {
    var bits = 0u;
    for (var index = word * 32; index < min(view.lights, word * 32 + 32); index++) {
      let center = (lights[index].position - view.camera[3].xyz) * axes;
      let reaches = distance(center, clamp(center, low, high)) <= lights[index].range;
      bits |= u32(reaches && index >= view.directionalLights) << (index & 31);
    }
    clusters[first + word] = bits;
  }
}
