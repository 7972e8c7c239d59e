// A vertex in its entity's space, posed.
struct Vertex {
  position: vec3f,
  normal: vec3f,
  tangent: vec4f,
  color: vec4f,
  uv: vec2f,
  // Reaches the surface as it is left here, blended across the triangle.
  custom: vec4f,
  attributes: array<vec4f, 4>,
  matrix: mat3x4f,
  entity: u32,
}

struct Varyings {
  @builtin(position) clip: vec4f,
  // From the camera, which keeps its precision far from the origin; then the fog depth.
  @location(0) offset: vec4f,
  @location(1) normal: vec3f,
  @location(2) tangent: vec4f,
  @location(3) color: vec4f,
  @location(4) firstUvs: vec4f,
  @location(5) lastUvs: vec4f,
  @location(6) custom: vec4f,
  @location(7) corner: vec2f,
  @location(8) @interpolate(flat) entity: u32,
}

const LINE_WIDTH = 1.5;
const POINT_WIDTH = 4.0;

fn readVec3(at: u32) -> vec3f {
  return bitcast<vec3f>(vec3u(meshWords[at], meshWords[at + 1], meshWords[at + 2]));
}

fn readVec4(at: u32) -> vec4f {
  return vec4f(readVec3(at), bitcast<f32>(meshWords[at + 3]));
}

// Components that the mesh lacks are taken from `absent`.
fn readAttribute(slot: vec4u, index: u32, ordinal: u32, absent: vec4f) -> vec4f {
  if (slot.y == 0) { return absent; }
  var element = index;
  if (SPECIAL && slot.z != 0) { element = ordinal / slot.z % slot.w; }
  return select(absent, readVec4(slot.x + element * slot.y), vec4u(0, 1, 2, 3) < vec4u(slot.y));
}

fn linearPart(rows: mat3x4f) -> mat3x3f {
  return mat3x3f(rows[0].xyz, rows[1].xyz, rows[2].xyz);
}

// The inverse transpose, times the size of the determinant, so that a flattened mesh still has normals.
fn turnNormal(normal: vec3f, rows: mat3x3f) -> vec3f {
  let cofactors = mat3x3f(cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1]));
  return normal * cofactors * select(1.0, -1.0, dot(rows[0], cofactors[0]) < 0);
}

fn applyMorphs(posed: ptr<function, Vertex>, index: u32, instance: Instance) {
  for (var morph = 0u; morph < min(instance.weights, batch.morphs.w); morph++) {
    let place = instance.firstWeight + morph;
    let weight = poses[place / 4][place % 4];
    if (weight == 0) { continue; }
    let at = (morph * batch.position.w + index) * 3;
    if (batch.morphs.x != 0) { (*posed).position += readVec3(batch.morphs.x + at) * weight; }
    if (batch.morphs.y != 0) { (*posed).normal += readVec3(batch.morphs.y + at) * weight; }
    if (batch.morphs.z != 0) { (*posed).tangent += vec4f(readVec3(batch.morphs.z + at) * weight, 0); }
  }
}

fn applySkin(posed: ptr<function, Vertex>, index: u32, instance: Instance) {
  var skin = mat3x4f();
  var total = 0.0;
  for (var group = 0u; group < batch.influences.y; group++) {
    let at = batch.influences.x + (group * 2 * batch.position.w + index) * 4;
    let joints = vec4u(readVec4(at)) * 3 + instance.firstJoint / 4;
    let weights = readVec4(at + batch.position.w * 4);
    total += dot(weights, vec4f(1));
    for (var slot = 0; slot < 4; slot++) {
      let row = joints[slot];
      if (weights[slot] != 0) { skin += mat3x4f(poses[row], poses[row + 1], poses[row + 2]) * weights[slot]; }
    }
  }
  if (total <= 0) { return; }
  (*posed).position = vec4f((*posed).position, 1) * skin / total;
  (*posed).normal = unitOf(turnNormal((*posed).normal, linearPart(skin)));
  (*posed).tangent = vec4f((*posed).tangent.xyz * linearPart(skin), (*posed).tangent.w);
}

// A billboard keeps its place and scale, and takes the camera's axes.
fn drawnMatrix(entity: u32) -> mat3x4f {
  let rows = placements[entity].rows;
  if (!(SPECIAL && hasShape(SHAPE_BILLBOARD))) { return rows; }
  let own = transpose(rows);
  let flip = select(1.0, -1.0, hasShape(SHAPE_MIRRORED));
  let axes = view.camera;
  return transpose(mat4x3f(
    axes[0].xyz * length(own[0]) * flip, axes[1].xyz * length(own[1]), axes[2].xyz * length(own[2]), own[3]));
}

fn readVertex(index: u32, entity: u32) -> Vertex {
  let instance = instances[entity];
  let ordinal = instance.ordinal;
  var posed = Vertex();
  posed.entity = entity;
  posed.matrix = drawnMatrix(entity);
  let position = readAttribute(batch.position, index, ordinal, vec4f());
  posed.position = vec3f(position.xy * batch.stretch.xy + batch.stretch.zw, position.z);
  posed.normal = readAttribute(batch.normal, index, ordinal, vec4f()).xyz;
  posed.color = select(vec4f(1), tints[instance.tintedBy], instance.tintedBy != 0);
  if (COLORED) { posed.color *= readAttribute(batch.color, index, ordinal, vec4f(1)); }
  if (TEXTURED) { posed.uv = readAttribute(batch.uvs[0], index, ordinal, vec4f()).xy; }
  if (MAPPED) { posed.tangent = readAttribute(batch.tangent, index, ordinal, vec4f(0, 0, 0, 1)); }
  if (SPECIAL) {
    let bitangent = readAttribute(batch.bitangent, index, ordinal, vec4f()).xyz;
    if (dot(cross(posed.normal, posed.tangent.xyz), bitangent) < 0) { posed.tangent.w = -1; }
    if (hasShape(SHAPE_SPRITE)) { posed.uv = spriteRegions[entity].xy + posed.uv * spriteRegions[entity].zw; }
    for (var slot = 0; slot < 4 && batch.custom[slot].w != 0; slot++) {
      posed.attributes[slot] = readAttribute(batch.custom[slot], index, ordinal, vec4f());
    }
  }
  if (DEFORMED) {
    applyMorphs(&posed, index, instance);
    if (hasShape(SHAPE_SKINNED)) { applySkin(&posed, index, instance); }
  }
  return vertex(posed);
}

// What is pinned to the screen is in CSS pixels from its anchor.
fn project(position: vec3f) -> vec4f {
  if (!(SPECIAL && hasShape(SHAPE_PINNED))) { return view.viewProjection * vec4f(position, 1); }
  let pixel = round(batch.anchor * view.size) + position.xy * vec2f(1, -1) * view.pixelRatio;
  return vec4f((pixel / view.size * 2 - 1) * vec2f(1, -1), 0.5, 1);
}

fn placeVertex(index: u32, entity: u32) -> Varyings {
  let posed = readVertex(index, entity);
  let ordinal = instances[entity].ordinal;
  let position = vec4f(posed.position, 1) * posed.matrix;
  let rows = linearPart(posed.matrix);
  let normal = turnNormal(posed.normal, rows);
  var out = Varyings();
  out.clip = project(position);
  out.offset = vec4f(position - view.camera[3].xyz, 0);
  out.normal = select(unitOf(normal), normal / max(abs(determinant(rows)), 1e-30), SPECIAL && hasShape(SHAPE_KEEPS_NORMAL_LENGTH));
  out.color = posed.color;
  out.custom = posed.custom;
  out.entity = entity;
  out.firstUvs = vec4f(posed.uv, 0, 0);
  if (MAPPED) {
    out.tangent = vec4f(unitOf(posed.tangent.xyz * rows), posed.tangent.w * select(1.0, -1.0, hasShape(SHAPE_MIRRORED)));
  }
  if (SPECIAL) {
    out.offset.w = readAttribute(batch.fogDepth, index, ordinal, vec4f()).x;
    out.firstUvs = vec4f(posed.uv, readAttribute(batch.uvs[1], index, ordinal, vec4f()).xy);
    out.lastUvs = vec4f(
      readAttribute(batch.uvs[2], index, ordinal, vec4f()).xy, readAttribute(batch.uvs[3], index, ordinal, vec4f()).xy);
  }
  return out;
}

@vertex
fn meshVertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Varyings {
  let entity = tickworkDrawList.entities[select(batch.firstVisible, 0, tickworkDrawList.isSorted != 0) + instance];
  if (PRIMITIVE == 0) { return placeVertex(index, entity); }
  let corner = quadCorner(index);
  let stroke = instances[entity].stroke;
  let width = select(select(POINT_WIDTH, LINE_WIDTH, PRIMITIVE == 1), stroke, stroke > 0) * view.pixelRatio;
  if (PRIMITIVE == 2) {
    var point = placeVertex(meshWords[batch.corners + index / 6], entity);
    point.clip += vec4f(corner * width / view.size * point.clip.w, 0, 0);
    // A point of two pixels or less could lose them all to being made round.
    point.corner = select(vec2f(), corner, width > 2);
    return point;
  }
  let segment = batch.corners + index / 6 * 2;
  let isEnd = corner.x > 0;
  var own = placeVertex(meshWords[segment + u32(isEnd)], entity);
  let other = placeVertex(meshWords[segment + u32(!isEnd)], entity).clip;
  own.clip = lineCorner(select(own.clip, other, isEnd), select(other, own.clip, isEnd), corner, width, view.size);
  return own;
}
