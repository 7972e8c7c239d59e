// A point about to be lit, in the world's space.
struct Surface {
  color: vec4f,
  emissive: vec3f,
  metallic: f32,
  roughness: f32,
  occlusion: f32,
  normal: vec3f,
  position: vec3f,
  toCamera: vec3f,
  uv: vec2f,
  custom: vec4f,
  entity: u32,
}

// Slots are in the order of their bindings: colour, metal-rough, normal, occlusion, emissive.
fn hasMap(slot: u32) -> bool {
  return (material.maps & (1u << slot)) != 0;
}

fn mapUv(slot: u32, given: Varyings) -> vec2f {
  let first = material.uvRows[slot * 2];
  let pair = select(given.firstUvs, given.lastUvs, first.w >= 2);
  let uv = vec3f(select(pair.xy, pair.zw, (u32(first.w) & 1) != 0), 1);
  return vec2f(dot(first.xyz, uv), dot(material.uvRows[slot * 2 + 1].xyz, uv));
}

// Glyphs that are larger on screen than in their texture get their edge back from its blur.
fn sharpenGlyphs(alpha: f32, uv: vec2f) -> f32 {
  let texels = length(vec4f(dpdx(uv), dpdy(uv)) * vec2f(textureDimensions(colorMap)).xyxy) * 0.7071;
  // The space between glyphs is not quite clear, so that it has a colour to blend with.
  return saturate((alpha - 0.5) * 1.02 / clamp(texels * 1.2, 0.001, 1) + 0.5);
}

// A mesh with no tangents gets them from how its UVs run across the screen. V runs down a map, and green up.
fn bendNormal(normal: vec3f, given: Varyings, side: f32) -> vec3f {
  let uv = mapUv(2, given);
  let bump = (textureSample(normalMap, normalSampler, uv).xyz * 2 - 1) * vec3f(vec2f(material.normalScale), 1);
  var tangent = unitOf(given.tangent.xyz - normal * dot(normal, given.tangent.xyz));
  var bitangent = cross(normal, tangent) * given.tangent.w;
  if (batch.tangent.y == 0 || hasShape(SHAPE_FLAT)) {
    let alongX = cross(normal, dpdy(given.offset.xyz)) * side;
    let alongY = cross(dpdx(given.offset.xyz), normal) * side;
    tangent = unitOf(alongX * dpdx(uv.x) + alongY * dpdy(uv.x));
    bitangent = -unitOf(alongX * dpdx(uv.y) + alongY * dpdy(uv.y));
  }
  return unitOf(tangent * bump.x + bitangent * bump.y + normal * bump.z);
}

// The normal before any map, on the side that is seen.
fn smoothNormal(given: Varyings, front: bool) -> vec3f {
  if (PRIMITIVE == 0 && hasShape(SHAPE_FLAT)) {
    return unitOf(cross(unitOf(dpdy(given.offset.xyz)), unitOf(dpdx(given.offset.xyz))));
  }
  return unitOf(given.normal) * select(-1.0, 1.0, front || PRIMITIVE != 0);
}

fn readSurface(given: Varyings, normal: vec3f, front: bool) -> Surface {
  var point = Surface();
  point.color = material.color * given.color;
  point.emissive = material.emissive;
  point.metallic = material.metallic;
  point.roughness = material.roughness;
  point.occlusion = 1;
  point.normal = normal;
  point.position = given.offset.xyz + view.camera[3].xyz;
  point.toCamera = select(view.camera[2].xyz, unitOf(-given.offset.xyz), view.perspective != 0);
  if (SPECIAL && hasShape(SHAPE_PINNED)) { point.toCamera = vec3f(0, 0, 1); }
  point.uv = given.firstUvs.xy;
  point.custom = given.custom;
  point.entity = given.entity;
  if (TEXTURED && hasMap(0)) {
    let uv = mapUv(0, given);
    var texel = textureSampleBias(colorMap, colorSampler, uv, select(0.0, -0.6, SPECIAL && hasShape(SHAPE_GLYPHS)));
    if (SPECIAL && hasShape(SHAPE_GLYPHS)) { texel.a = sharpenGlyphs(texel.a, uv); }
    point.color *= texel;
  }
  if (MAPPED) {
    if (hasMap(1)) {
      let texel = textureSample(metalRoughMap, metalRoughSampler, mapUv(1, given));
      point.roughness *= texel.g;
      point.metallic *= texel.b;
    }
    if (hasMap(2)) {
      let side = select(-1.0, 1.0, front);
      point.normal = bendNormal(normal * side, given, side) * side;
    }
    if (hasMap(3)) {
      point.occlusion += (textureSample(occlusionMap, occlusionSampler, mapUv(3, given)).r - 1) * material.occlusionStrength;
    }
    if (hasMap(4)) { point.emissive *= textureSample(emissiveMap, emissiveSampler, mapUv(4, given)).rgb; }
  }
  return surface(point);
}

@fragment
fn meshFragment(given: Varyings, @builtin(front_facing) front: bool) -> Output {
  let normal = smoothNormal(given, front);
  let point = readSurface(given, normal, front);
  if (MASKED && point.color.a < material.alphaCutoff) { discard; }
  if (PRIMITIVE == 2 && dot(given.corner, given.corner) > 1) { discard; }
  var light = point.color.rgb;
  var shown = light;
  if (LIT) {
    light = shade(point, given, normal) * view.exposure;
    shown = toneMap(light);
  }
  let depth = select(length(given.offset.xyz), given.offset.w, material.fog.z != 0);
  let fog = saturate((depth - material.fog.x) * material.fog.y);
  // What adds to the image, or multiplies it, fades to nothing and not to the fog's colour.
  let fogged = select(vec4f(shown, point.color.a * (1 - fog)), vec4f(mix(shown, material.fogColor, fog), point.color.a), BLENDING < 2);
  return blendable(finish(fogged, point), glowOf(light) * (1 - fog));
}

@fragment
fn shadowFragment(given: Varyings) {
  let cutoff = select(material.alphaCutoff, max(material.alphaCutoff, 0.5), BLENDING != 0);
  if (readSurface(given, unitOf(given.normal), true).color.a < cutoff) { discard; }
}

@fragment
fn tickworkEmptyFragment() {}
