fn vertex(given: Vertex) -> Vertex {
  var point = given;
  point.custom.x = given.attributes[0].x;
  return point;
}

// From −1 to 1, in long crests that wander.
fn swell(place: vec2f) -> f32 {
  let time = uniforms.time;
  return sin(place.y * 1.3 + time + 2 * sin(place.x * 0.31)) * sin(place.x * 0.57 - time * 0.6 + 2 * sin(place.y * 0.43));
}

fn surface(given: Surface) -> Surface {
  var point = given;
  let crest = swell(given.position.xz);
  let depth = given.custom.x + crest * 0.06;
  let water = mix(uniforms.lagoon, uniforms.ocean, smoothstep(0.0, 2.6, depth));
  let wash = 1 - smoothstep(0.14, 0.18, depth);
  let breakers = smoothstep(0.82, 0.92, sin(depth * 9 + uniforms.time * 1.2)) * (1 - smoothstep(0.3, 1.3, depth));
  let glints = smoothstep(0.9, 0.97, crest) * 0.12;
  point.color = vec4f(mix(water, vec3f(0.95), max(max(wash, breakers * 0.8), glints)), 1);
  return point;
}
