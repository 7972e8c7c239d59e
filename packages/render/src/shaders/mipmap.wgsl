override IS_COLOR: bool;

@group(0) @binding(0) var larger: texture_2d<f32>;

// The mean over exactly the area that a texel covers, which along an odd side is parts of three.
@fragment
fn shrink(screen: Screen) -> @location(0) vec4f {
  let size = textureDimensions(larger);
  let ratio = vec2f(size) / vec2f(max(size / 2, vec2u(1)));
  let start = floor(screen.pixel.xy) * ratio;
  let end = start + ratio;
  var sum = vec4f();
  var colorWeight = 0.0;
  for (var y = floor(start.y); y < end.y; y += 1) {
    for (var x = floor(start.x); x < end.x; x += 1) {
      let covered = min(vec2f(x, y) + 1, end) - max(vec2f(x, y), start);
      let texel = textureLoad(larger, min(vec2u(vec2f(x, y)), size - 1), 0);
      // The colour of a clear texel is often black, and must not darken its neighbours.
      let weight = covered.x * covered.y * select(1, texel.a + 0.004, IS_COLOR);
      sum += vec4f(texel.rgb * weight, texel.a * covered.x * covered.y);
      colorWeight += weight;
    }
  }
  return vec4f(sum.rgb / colorWeight, sum.a / (ratio.x * ratio.y));
}
