// WebGPU's own lines and points are one pixel wide, so each is drawn as two triangles.

// From (-1, -1) to (1, 1).
fn quadCorner(vertexIndex: u32) -> vec2f {
  let corner = vertexIndex % 6;
  return vec2f(vec2u(0x16u >> corner, 0x34u >> corner) & vec2u(1)) * 2 - 1;
}

// Moves an end that is behind the near plane, where depth is 1, along the line to it.
fn clipToNear(end: vec4f, other: vec4f) -> vec4f {
  let behind = end.z - end.w;
  let otherBehind = other.z - other.w;
  return select(end, mix(end, other, behind / (behind - otherBehind)), behind > 0 && otherBehind <= 0);
}

// A corner of the quad round a line, in clip space: x picks the end and y the side. Caps are square.
fn lineCorner(start: vec4f, end: vec4f, corner: vec2f, width: f32, size: vec2f) -> vec4f {
  let a = clipToNear(start, end);
  let b = clipToNear(end, start);
  let span = (b.xy / b.w - a.xy / a.w) * size;
  let along = select(vec2f(1, 0), normalize(span), dot(span, span) > 1e-12);
  let own = select(a, b, corner.x > 0);
  let shift = (along * corner.x + vec2f(-along.y, along.x) * corner.y) * width / size;
  // A little nearer, so that a line on a surface shows.
  return vec4f(own.xy + shift * own.w, min(own.z * 1.00002, own.w), own.w) * select(1.0, 0.0, a.z > a.w * 1.001);
}
