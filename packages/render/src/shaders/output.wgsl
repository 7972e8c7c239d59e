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

// Sobotka's AgX in Rec. 2020 primaries, as Blender has it, with Wrensch's polynomial for its curve.
fn agx(light: vec3f) -> vec3f {
  const into = mat3x3f(0.54481, 0.14042, 0.08882, 0.37380, 0.75411, 0.17886, 0.08138, 0.10540, 0.73232);
  const outset = mat3x3f(1.12710, -0.14133, -0.14133, -0.11061, 1.15782, -0.11061, -0.01649, -0.01649, 1.25194);
  const toSrgb = mat3x3f(1.6605, -0.1246, -0.0182, -0.5876, 1.1329, -0.1006, -0.0728, -0.0083, 1.1187);
  let x = saturate((log2(max(into * light, vec3f(1e-10))) + 12.47393) / 16.5);
  let curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return saturate(toSrgb * pow(max(outset * curve, vec3f(1e-6)), vec3f(2.2)));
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

// The light above the threshold, kept low enough that one bright pixel does not flash across the image.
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
