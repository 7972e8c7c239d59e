// The built-in sky as a surface of some roughness reflects it. At 0 it is the sky itself.
fn builtInSky(direction: vec3f, roughness: f32) -> vec3f {
  let blur = roughness * roughness;
  let above = mix(view.horizon, view.zenith, mix(1 - exp(-3.5 * max(direction.y, 0)), 0.6, blur));
  let below = min(direction.y, 0) * 4;
  let haze = 1 / (1 + below * below * 2);
  return mix(view.ground, above, mix(haze, 0.5 + 0.5 * direction.y, blur));
}

// Daylight that has bounced about is less blue than the sky, which would tint the shade and turn gold green.
fn skyLight(direction: vec3f, roughness: f32) -> vec3f {
  let light = builtInSky(direction, roughness);
  return mix(light, vec3f(dot(light, vec3f(0.3, 0.45, 0.25))), min(0.5 + roughness * 0.5, 0.7));
}

fn turnEnvironment(direction: vec3f) -> vec3f {
  let turn = view.environmentTurn;
  return vec3f(direction.x * turn.x - direction.z * turn.y, direction.y, direction.x * turn.y + direction.z * turn.x);
}

fn skyRadiance(direction: vec3f, roughness: f32) -> vec3f {
  if (!ENVIRONMENT) { return skyLight(direction, roughness); }
  let level = roughness * (2 - roughness) * (view.environmentLevels - 1);
  return textureSampleLevel(radianceMap, smoothSampler, turnEnvironment(direction), level).rgb;
}

// The light that a white, matt surface would send back.
fn skyIrradiance(normal: vec3f) -> vec3f {
  if (!ENVIRONMENT) { return skyLight(normal, 1); }
  return textureSampleLevel(irradianceMap, smoothSampler, turnEnvironment(normal), 0).rgb;
}

struct SkyVaryings {
  @builtin(position) clip: vec4f,
  @location(0) direction: vec3f,
}

@vertex
fn skyVertex(@builtin(vertex_index) corner: u32) -> SkyVaryings {
  let place = vec2f(vec2u(corner & 1, corner >> 1)) * 4 - 1;
  // Parallel rays would all meet one point of the sky, so an orthographic view gets a lens for it.
  let focal = select(view.focal / view.focal.y * 2.4, view.focal, view.perspective != 0);
  return SkyVaryings(vec4f(place, 0, 1), (view.camera * vec4f(place / focal, -1, 0)).xyz);
}

// The built-in sky is not tone mapped, so that fog of the horizon's colour melts into it.
@fragment
fn skyFragment(given: SkyVaryings) -> Output {
  let direction = normalize(given.direction);
  if (ENVIRONMENT) {
    let light = skyRadiance(direction, 0) * view.environmentIntensity * view.exposure;
    return blendable(vec4f(toneMap(light), 1), glowOf(light));
  }
  let nearSun = 1 - dot(direction, view.toSun);
  let sun = vec3f(1, 0.93, 0.8) * (0.2 * exp(-nearSun * 60) + 6 * exp(-nearSun * 9000));
  // Noise of half a step of 8 bits hides the bands of so slow a gradient.
  let noise = fract(52.9829189 * fract(dot(given.clip.xy, vec2f(0.06711056, 0.00583715)))) - 0.5;
  let light = (builtInSky(direction, 0) + sun) * view.exposure;
  return blendable(vec4f(light + sqrt(light) * noise * 0.008, 1), glowOf(light));
}
