// The glTF metal-rough model: Lambert, and GGX with height-correlated Smith masking.
struct Reflector {
  normal: vec3f,
  toCamera: vec3f,
  diffuse: vec3f,
  // The reflectance head on.
  specular: vec3f,
  // Puts back the light that bounces between microfacets more than once.
  compensation: vec3f,
  alphaSquared: f32,
  facing: f32,
}

// The light that leaves towards the camera, for each lux that arrives from a direction.
fn reflected(point: Reflector, toLight: vec3f) -> vec3f {
  let incidence = saturate(dot(point.normal, toLight));
  let halfway = unitOf(toLight + point.toCamera);
  let alignment = saturate(dot(point.normal, halfway));
  let a2 = point.alphaSquared;
  let spread = alignment * alignment * (a2 - 1) + 1;
  let distribution = a2 / max(spread * spread, 1e-12);
  let masking = incidence * sqrt(mix(point.facing * point.facing, 1, a2)) + point.facing * sqrt(mix(incidence * incidence, 1, a2));
  let fresnel = mix(point.specular, vec3f(1), pow(1.0001 - saturate(dot(point.toCamera, halfway)), 5));
  let specular = fresnel * point.compensation * distribution * 0.5 / max(masking, 1e-6);
  return (point.diffuse + specular) * incidence / PI;
}

// The scale and bias that turn head-on reflectance into the mean over a lobe. The matrices are least-squares fits to the
// integrals of the lobe above, without Fresnel and with Schlick's weight.
fn meanReflectance(roughness: f32, facing: f32) -> vec2f {
  const whole = mat4x4f(
    0.976, 0.46, -1.336, 0.172, -0.045, 0.662, -2.183, 1.831,
    0.166, -2.021, 3.91, -1.895, -0.085, -0.062, 2.003, -1.66);
  const grazing = mat4x4f(
    -0.001, 0.057, -0.14, 0.085, 0.019, -1.048, 2.529, -1.524,
    -0.068, 2.881, -6.589, 3.833, 1.163, -4.393, 5.627, -2.357);
  let slant = 1 - facing;
  let slants = vec4f(1, slant, slant * slant, slant * slant * slant * slant * slant);
  let powers = vec4f(1, roughness, roughness * roughness, roughness * roughness * roughness);
  let total = min(dot(powers, whole * slants), 1);
  let bias = clamp(dot(powers, grazing * slants), 0, total);
  return vec2f(total - bias, bias);
}

fn pointOrSpotLight(index: u32, point: Reflector, position: vec3f, normal: vec3f) -> vec3f {
  let light = lights[index];
  let offset = light.position - position;
  let distanceSquared = max(dot(offset, offset), 1e-4);
  let toLight = offset * inverseSqrt(distanceSquared);
  let reach = distanceSquared / (light.range * light.range);
  let window = saturate(1 - reach * reach) * saturate(dot(-toLight, light.direction) * light.cone.x + light.cone.y);
  if (window * dot(point.normal, toLight) <= 0) { return vec3f(); }
  var strength = window * window / distanceSquared;
  if (SHADOWED && light.shadowStrength > 0) { strength *= mix(1, pointOrSpotShadow(light, position, normal), light.shadowStrength); }
  return reflected(point, toLight) * light.color * strength;
}

fn directLight(point: Reflector, given: Varyings, position: vec3f, normal: vec3f) -> vec3f {
  var sum = vec3f();
  let allowed = batch.lightSet * LIGHT_WORDS;
  for (var index = 0u; index < view.directionalLights; index++) {
    let toLight = -lights[index].direction;
    if ((lightSets[allowed + index / 32] & (1u << (index & 31))) == 0 || dot(point.normal, toLight) <= 0) { continue; }
    var strength = 1.0;
    if (SHADOWED && lights[index].shadowStrength > 0 && !(SPECIAL && hasShape(SHAPE_PINNED))) { strength = sunShadow(position, normal); }
    sum += reflected(point, toLight) * lights[index].color * strength;
  }
  if (!POINT_OR_SPOT || view.lights == view.directionalLights || (SPECIAL && hasShape(SHAPE_PINNED))) { return sum; }

  let slice = log2(max(-dot(given.offset.xyz, view.camera[2].xyz), 1e-9)) * view.slicing.x + view.slicing.y;
  let cell = min(vec3u(vec3f(given.clip.xy / view.size * vec2f(CLUSTERS.xy), max(slice, 0))), CLUSTERS - 1);
  let cluster = ((cell.z * CLUSTERS.y + cell.y) * CLUSTERS.x + cell.x) * LIGHT_WORDS;
  for (var word = 0u; word * 32 < view.lights; word++) {
    for (var bits = clusters[cluster + word] & lightSets[allowed + word]; bits != 0; bits &= bits - 1) {
      sum += pointOrSpotLight(word * 32 + firstTrailingBit(bits), point, position, normal);
    }
  }
  return sum;
}

// `normal` is the one before any map.
fn shade(given: Surface, varyings: Varyings, normal: vec3f) -> vec3f {
  // A highlight narrower than a pixel would sparkle, so a surface that curves fast counts as rougher.
  let curving = select(min(dot(fwidth(normal), fwidth(normal)) * 0.1, 0.15), 0, hasShape(SHAPE_FLAT));
  let asked = clamp(given.roughness, 0.045, 1);
  let alphaSquared = min(asked * asked * asked * asked + curving * 0.25, 1);
  let roughness = sqrt(sqrt(alphaSquared));
  let metallic = saturate(given.metallic);
  let facing = clamp(dot(given.normal, given.toCamera), 1e-4, 1);
  let specular = mix(vec3f(0.04), given.color.rgb, metallic);
  let mean = meanReflectance(roughness, facing);
  let missed = 1 - mean.x - mean.y;
  let average = mix(min(specular, vec3f(1)), vec3f(1), 1.0 / 21);
  let compensation = 1 / (1 - missed * average);
  let diffuse = given.color.rgb * (1 - metallic);
  let point = Reflector(given.normal, given.toCamera, diffuse, specular, compensation, alphaSquared, facing);

  let once = specular * mean.x + mean.y;
  let again = once * (compensation - 1);
  let mirror = unitOf(mix(reflect(-given.toCamera, given.normal), given.normal, alphaSquared));
  let occlusion = given.occlusion;
  let mirrorOcclusion = saturate(pow(facing + occlusion, exp2(-16 * roughness - 1)) - 1 + occlusion);
  let ambient = skyRadiance(mirror, roughness) * once * mirrorOcclusion
    + skyIrradiance(given.normal) * (again + diffuse * (1 - once - again)) * occlusion;
  let scale = select(1, length(varyings.normal), SPECIAL && hasShape(SHAPE_KEEPS_NORMAL_LENGTH));
  return directLight(point, varyings, given.position, normal) * scale + ambient * view.environmentIntensity + given.emissive;
}
