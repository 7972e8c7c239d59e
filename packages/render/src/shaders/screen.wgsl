struct Screen {
  @builtin(position) pixel: vec4f,
  @location(0) uv: vec2f,
  @location(1) @interpolate(flat) index: u32,
}

@vertex
fn coverScreen(@builtin(vertex_index) corner: u32, @builtin(instance_index) index: u32) -> Screen {
  let uv = vec2f(vec2u(corner & 1, corner >> 1)) * 2;
  return Screen(vec4f(uv.x * 2 - 1, 1 - uv.y * 2, 0, 1), uv, index);
}
