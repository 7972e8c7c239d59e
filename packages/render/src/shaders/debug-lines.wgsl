@group(0) @binding(0) var<uniform> view: View;

struct Line {
  @builtin(position) clip: vec4f,
  @location(0) color: vec4f,
}

struct Output {
  @location(0) color: vec4f,
  @location(1) glow: vec4f,
}

// The start ends with the width, and the end with whether the line is on top.
@vertex
fn placeLine(@builtin(vertex_index) index: u32, @location(0) start: vec4f, @location(1) end: vec4f, @location(2) color: vec4f) -> Line {
  let ends = view.viewProjection * mat2x4f(vec4f(start.xyz, 1), vec4f(end.xyz, 1));
  var clip = lineCorner(ends[0], ends[1], quadCorner(index), start.w * view.pixelRatio, view.size);
  if (end.w != 0) { clip.z = clip.w * 0.9999; }
  return Line(clip, vec4f(color.rgb * color.a, color.a));
}

@fragment
fn paintLine(line: Line) -> Output {
  return Output(line.color, vec4f(0, 0, 0, line.color.a));
}
