@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var smoothSampler: sampler;

// How much of each level comes from the wider ones.
const SCATTER = 0.65;

fn tap(uv: vec2f, texels: vec2f) -> vec3f {
  return textureSampleLevel(source, smoothSampler, uv + texels / vec2f(textureDimensions(source)), 0).rgb;
}

// Three by three bilinear samples, weighted 1, 2, 1.
fn tent(uv: vec2f, spacing: f32) -> vec3f {
  var sum = vec3f();
  for (var y = -1.0; y <= 1; y += 1) {
    for (var x = -1.0; x <= 1; x += 1) {
      sum += tap(uv, vec2f(x, y) * spacing) * (2 - abs(x)) * (2 - abs(y));
    }
  }
  return sum / 16;
}

@fragment
fn halve(screen: Screen) -> @location(0) vec4f {
  let glow = tent(screen.uv, 1.25);
  // One pixel of NaN or infinity would spread over the whole image. Only its bits are sure to tell it.
  let isNotFinite = any((bitcast<vec3u>(glow) & vec3u(0x7f800000)) == vec3u(0x7f800000));
  return vec4f(select(max(glow, vec3f()), vec3f(), isNotFinite), 1);
}

@fragment
fn spread(screen: Screen) -> @location(0) vec4f {
  return vec4f(tent(screen.uv, 1), 1) * SCATTER;
}

// The index is the strength, in 1024ths.
@fragment
fn add(screen: Screen) -> @location(0) vec4f {
  let glow = tent(screen.uv, 1) * f32(screen.index) / 1024;
  return vec4f(glow, saturate(max(glow.r, max(glow.g, glow.b))));
}
