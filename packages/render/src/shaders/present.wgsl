// A canvas takes encoded colours multiplied by alpha; a screenshot, encoded ones; an sRGB texture, linear ones.
override ENCODES: bool;
override PREMULTIPLIES: bool;

@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var smoothSampler: sampler;

fn encodeSrgb(light: vec3f) -> vec3f {
  return select(1.055 * pow(light, vec3f(1 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308));
}

// The index is 1 if the image is smaller than its place.
@fragment
fn present(screen: Screen) -> @location(0) vec4f {
  var texel = textureLoad(image, vec2u(screen.uv * vec2f(textureDimensions(image))), 0);
  if (screen.index != 0) { texel = textureSampleLevel(image, smoothSampler, screen.uv, 0); }
  let alpha = saturate(texel.a);
  let light = saturate(texel.rgb / max(alpha, 1e-5));
  return vec4f(select(light, encodeSrgb(light), ENCODES) * select(1, alpha, PREMULTIPLIES), alpha);
}
