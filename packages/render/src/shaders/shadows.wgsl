// Texels by which a point is moved off its surface before it is looked up, so that no surface shades itself.
const NORMAL_BIAS = 1.25;

// Where a point falls in a map: its UV, then its depth.
fn shadowPlace(matrix: mat4x4f, position: vec3f) -> vec3f {
  let clip = matrix * vec4f(position, 1);
  return clip.xyz / clip.w * vec3f(0.5, -0.5, 1) + vec3f(0.5, 0.5, 0);
}

// A tent five texels wide, from nine bilinear comparisons: Castaño's weights.
fn filterShadow(maps: texture_depth_2d_array, layer: u32, place: vec3f) -> f32 {
  let size = vec2f(textureDimensions(maps));
  let nearest = floor(place.xy * size + 0.5);
  let part = place.xy * size + 0.5 - nearest;
  let weights = array(4 - 3 * part, vec2f(7), 1 + 3 * part);
  let shifts = array((3 - 2 * part) / weights[0] - 2, (3 + part) / 7, part / weights[2] + 2);
  var lit = 0.0;
  for (var y = 0; y < 3; y++) {
    for (var x = 0; x < 3; x++) {
      let uv = (nearest - 0.5 + vec2f(shifts[x].x, shifts[y].y)) / size;
      lit += weights[x].x * weights[y].y * textureSampleCompareLevel(maps, shadowSampler, uv, layer, place.z);
    }
  }
  return lit / 144;
}

// Takes the finest cascade that holds the point, and fades into the next towards its rim.
fn sunShadow(position: vec3f, normal: vec3f) -> f32 {
  var shade = 0.0;
  var left = 1.0;
  for (var cascade = 0u; cascade < view.cascades && left > 0; cascade++) {
    let place = shadowPlace(view.cascadeMatrices[cascade], position + normal * view.cascadeTexels[cascade] * NORMAL_BIAS);
    let share = left * saturate((0.495 - max(abs(place.x - 0.5), abs(place.y - 0.5))) * 25);
    if (share > 0) { shade += share * (1 - filterShadow(sunShadows, cascade, vec3f(place.xy, max(place.z, 0)))); }
    left -= share;
  }
  let depth = dot(view.camera[3].xyz - position, view.camera[2].xyz);
  return 1 - shade * saturate((1 - depth / view.shadowDistance) * 8);
}

// A light that shines all round has six maps: +X, -X, +Y, -Y, +Z and -Z.
fn pointOrSpotShadow(light: Light, position: vec3f, normal: vec3f) -> f32 {
  let lifted = position + normal * distance(position, light.position) * light.shadowTexel * NORMAL_BIAS;
  var layer = light.shadowLayer;
  if (light.shadowFaces > 1) {
    let away = lifted - light.position;
    let size = abs(away);
    let axis = select(select(2u, 1u, size.y >= size.z), 0u, size.x >= max(size.y, size.z));
    layer += axis * 2 + u32(away[axis] < 0);
  }
  return filterShadow(pointOrSpotMaps, layer, shadowPlace(pointOrSpotMatrices[layer], lifted));
}
