// The index has the cube's face in its lowest four bits, the level in the next four, and the number of levels above.
const PI = 3.14159265;

@group(0) @binding(0) var panorama: texture_2d<f32>;
@group(0) @binding(1) var panoramaSampler: sampler;

fn directionOf(screen: Screen) -> vec3f {
  let x = screen.uv.x * 2 - 1;
  let y = 1 - screen.uv.y * 2;
  let faces = array(vec3f(1, y, -x), vec3f(-1, y, x), vec3f(x, 1, -y), vec3f(x, -1, y), vec3f(x, y, 1), vec3f(-x, y, -1));
  return normalize(faces[screen.index & 15]);
}

// The mean light over a patch of sky of so many steradians. The middle of the image is +X.
fn lightFrom(direction: vec3f, solidAngle: f32) -> vec3f {
  let uv = vec2f(atan2(direction.z, direction.x) / (2 * PI) + 0.5, acos(clamp(direction.y, -1, 1)) / PI);
  let size = vec2f(textureDimensions(panorama));
  let texelAngle = 2 * PI * PI / (size.x * size.y);
  return textureSampleLevel(panorama, panoramaSampler, uv, 0.5 * log2(max(solidAngle / texelAngle, 1))).rgb;
}

// Step `index` of a golden spiral about an axis, at the given cosine from it.
fn spiral(axis: vec3f, index: u32, cosine: f32) -> vec3f {
  let side = normalize(cross(axis, select(vec3f(0, 1, 0), vec3f(1, 0, 0), abs(axis.y) > 0.999)));
  let turn = fract(f32(index) * 0.381966) * 2 * PI;
  return axis * cosine + (side * cos(turn) + cross(axis, side) * sin(turn)) * sqrt(max(1 - cosine * cosine, 0));
}

// A GGX lobe seen head on. Each sample covers its share of the lobe, so that a small bright sun leaves no specks.
@fragment
fn radiance(screen: Screen) -> @location(0) vec4f {
  let normal = directionOf(screen);
  let level = (screen.index >> 4) & 15;
  if (level == 0) { return vec4f(lightFrom(normal, 0), 1); }
  let roughness = 1 - sqrt(max(1 - f32(level) / f32((screen.index >> 8) - 1), 0));
  let a2 = pow(roughness, 4);
  let count = min(24u << level, 384);
  var sum = vec4f();
  for (var index = 0u; index < count; index++) {
    let share = (f32(index) + 0.5) / f32(count);
    let cosineSquared = (1 - share) / (1 + (a2 - 1) * share);
    let toLight = reflect(-normal, spiral(normal, index, sqrt(cosineSquared)));
    let density = a2 / (4 * PI * pow(cosineSquared * (a2 - 1) + 1, 2));
    sum += vec4f(lightFrom(toLight, 2 / (density * f32(count))), 1) * max(dot(normal, toLight), 0);
  }
  return sum / sum.a;
}

@fragment
fn irradiance(screen: Screen) -> @location(0) vec4f {
  const count = 512u;
  let normal = directionOf(screen);
  var sum = vec4f();
  for (var index = 0u; index < count; index++) {
    let cosine = (f32(index) + 0.5) / f32(count);
    sum += vec4f(lightFrom(spiral(normal, index, cosine), 4 * PI / f32(count)), 1) * cosine;
  }
  return sum / sum.a;
}
