// Light is tone mapped before it is blended and resolved. Bright edges stay smooth that way, and unlit colours, fog
// and the background come out as they were given.
struct Output {
  @location(0) color: vec4f,
  @location(1) glow: vec4f,
}

// Khronos PBR Neutral: base colours are kept, and only highlights are compressed.
fn neutral(light: vec3f) -> vec3f {
  const knee = 0.76;
  let darkest = min(light.r, min(light.g, light.b));
  let color = light - select(0.04, darkest - 6.25 * darkest * darkest, darkest < 0.08);
  let peak = max(color.r, max(color.g, color.b));
  if (peak < knee) { return color; }
  let newPeak = 1 - (1 - knee) * (1 - knee) / (peak + 1 - 2 * knee);
  return mix(vec3f(newPeak), color * newPeak / peak, 1 / (0.15 * (peak - newPeak) + 1));
}

// Hill's fit of the ACES film curve.
fn aces(light: vec3f) -> vec3f {
  const into = mat3x3f(0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
  const back = mat3x3f(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
  let x = into * light / 0.6;
  return saturate(back * ((x * (x + 0.0245786) - 0.0000905) / (x * (0.983729 * x + 0.432951) + 0.238081)));
}

// Sobotka's AgX, with Wrensch's polynomial for its curve.
fn agx(light: vec3f) -> vec3f {
  const into = mat3x3f(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
  const back = mat3x3f(1.196879, -0.052897, -0.052972, -0.098021, 1.151903, -0.098043, -0.09903, -0.098961, 1.151074);
  let x = saturate((log2(max(into * light, vec3f(1e-10))) + 12.47393) / 16.5);
  let curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return pow(clamp(back * curve, vec3f(1e-6), vec3f(1)), vec3f(2.2));
}

fn toneMap(given: vec3f) -> vec3f {
  let light = clamp(given, vec3f(), vec3f(6e4));
  switch (TONE_MAPPING) {
    case 1: { return neutral(light); }
    case 2: { return aces(light); }
    case 3: { return agx(light); }
    case 4: { return light / (1 + light); }
    default: { return light; }
  }
}

// The light above the threshold, kept low enough that one bright pixel does not flash across the picture.
fn glowOf(light: vec3f) -> vec3f {
  let peak = max(max(light.r, light.g), max(light.b, 1e-4));
  return light * clamp(peak - view.bloomThreshold, 0, 32) / peak;
}

fn blendable(color: vec4f, glow: vec3f) -> Output {
  let alpha = select(saturate(color.a), 1, BLENDING == 0);
  if (BLENDING == 3) {
    let factor = vec4f(mix(vec3f(1), color.rgb, alpha), 1);
    return Output(factor, factor);
  }
  let added = color.rgb * alpha;
  let coverage = select(alpha, saturate(max(added.r, max(added.g, added.b))), BLENDING == 2);
  return Output(vec4f(added, coverage), vec4f(glow * alpha, coverage));
}
