// A game's own code shares this module. A new name here starts with "tickwork", so that it clashes with none of theirs.
const PI = 3.14159265;

// Triangles, lines or points.
override PRIMITIVE = 0u;
// None, alpha, additive or multiply.
override BLENDING = 0u;
override DEFORMED = false;
override TEXTURED = false;
override COLORED = false;
override MAPPED = false;
override MASKED = false;
override SPECIAL = false;
override LIT = false;
// In the order of TONE_MAPPINGS.
override TONE_MAPPING = 0u;
override SHADOWED = false;
override ENVIRONMENT = false;
override POINT_OR_SPOT = false;

// The entities to draw. In the culled list each draw has a range of its own. In a sorted one it starts at its first instance.
struct TickworkDrawList {
  isSorted: u32,
  entities: array<u32>,
}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<storage> placements: array<Placement>;
@group(0) @binding(2) var<storage> instances: array<Instance>;
@group(0) @binding(3) var<storage> tints: array<vec4f>;
@group(0) @binding(4) var<storage> spriteRegions: array<vec4f>;
@group(0) @binding(5) var<storage> poses: array<vec4f>;
@group(0) @binding(6) var<storage> lights: array<Light>;
@group(0) @binding(7) var<storage> clusters: array<u32>;
@group(0) @binding(8) var<storage> lightSets: array<u32>;
@group(0) @binding(9) var<storage> pointOrSpotMatrices: array<mat4x4f>;
@group(0) @binding(10) var sunShadows: texture_depth_2d_array;
@group(0) @binding(11) var pointOrSpotMaps: texture_depth_2d_array;
@group(0) @binding(12) var shadowSampler: sampler_comparison;
@group(0) @binding(13) var radianceMap: texture_cube<f32>;
@group(0) @binding(14) var irradianceMap: texture_cube<f32>;
@group(0) @binding(15) var smoothSampler: sampler;

@group(1) @binding(0) var<storage> meshWords: array<u32>;
@group(1) @binding(1) var<uniform> batch: Batch;
@group(1) @binding(2) var<storage> tickworkDrawList: TickworkDrawList;

@group(2) @binding(0) var<uniform> material: MaterialData;
@group(2) @binding(1) var colorMap: texture_2d<f32>;
@group(2) @binding(2) var colorSampler: sampler;
@group(2) @binding(3) var metalRoughMap: texture_2d<f32>;
@group(2) @binding(4) var metalRoughSampler: sampler;
@group(2) @binding(5) var normalMap: texture_2d<f32>;
@group(2) @binding(6) var normalSampler: sampler;
@group(2) @binding(7) var occlusionMap: texture_2d<f32>;
@group(2) @binding(8) var occlusionSampler: sampler;
@group(2) @binding(9) var emissiveMap: texture_2d<f32>;
@group(2) @binding(10) var emissiveSampler: sampler;

fn hasShape(bit: u32) -> bool {
  return (batch.shape & bit) != 0;
}

// A zero vector stays zero.
fn unitOf(vector: vec3f) -> vec3f {
  return vector * inverseSqrt(max(dot(vector, vector), 1e-36));
}
