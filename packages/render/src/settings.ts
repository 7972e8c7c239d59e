import { describeUnknownOption, warnOptionNames } from '@tickwork/core';
import type { Color, PixelImage } from '@tickwork/scene';

export const TONE_MAPPINGS = ['none', 'neutral', 'aces', 'agx', 'reinhard'] as const;
export type ToneMapping = (typeof TONE_MAPPINGS)[number];

/** The built-in sky's colours, in linear light. */
export interface Sky {
  zenith: Color;
  horizon: Color;
  ground: Color;
}

/** How a world is drawn. None of this is part of the simulation. */
export interface DisplaySettings {
  /** The sky, which is `environment` if there is one; or any CSS colour, which comes out exactly. */
  background: 'sky' | (string & {});
  sky: Sky;
  /** An equirectangular image that lights the scene in place of the built-in sky. */
  environment: PixelImage | null;
  /** Scales the light that the sky or the environment gives. */
  environmentIntensity: number;
  /** Radians about +Y. */
  environmentRotation: number;
  toneMapping: ToneMapping;
  /** Scales all light before tone mapping. */
  exposure: number;
  /** How much of the light above `bloomThreshold` spreads out as a glow; 0 for none. */
  bloom: number;
  bloomThreshold: number;
  /** Four samples in each pixel. */
  msaa: boolean;
  /** Pixels drawn for each CSS pixel. */
  pixelRatio: 'device' | number;
  /** The most that `'device'` comes to. A phone's ratio of 3 costs over twice the memory and time of 2, and looks much the same. */
  maxPixelRatio: number;
  /** The scene is drawn at this share of the canvas's width and height, and stretched. `'auto'` follows the frame time. */
  renderScale: 'auto' | number;
  /** The least that `'auto'` goes down to. */
  minRenderScale: number;
  /** The frames a second that `'auto'` aims for. */
  targetFrameRate: number;
  /** From 1 to 16, for trilinear textures. */
  anisotropy: number;
  shadows: boolean;
  /** Texels along the side of each of the sun's cascades. A spot or point light's maps have a quarter as many. */
  shadowMapSize: number;
  /** Metres from the camera to where the sun's shadows end. */
  shadowDistance: 'auto' | number;
  /** How many spot and point lights cast shadows at once. The nearest win. */
  shadowLights: number;
  /** Fills in `gpuTime` in the render stats, where the GPU has timestamp queries. */
  measureGpuTime: boolean;
}

export type DisplayOptions = Partial<DisplaySettings>;

export function defaultSettings(): DisplaySettings {
  return {
    background: 'sky',
    sky: { zenith: [0.17, 0.35, 0.75], horizon: [0.6, 0.7, 0.8], ground: [0.25, 0.27, 0.3] },
    environment: null,
    environmentIntensity: 1,
    environmentRotation: 0,
    toneMapping: 'neutral',
    exposure: 1,
    bloom: 0,
    bloomThreshold: 1,
    msaa: true,
    pixelRatio: 'device',
    maxPixelRatio: 2,
    renderScale: 1,
    minRenderScale: 0.5,
    targetFrameRate: 60,
    anisotropy: 4,
    shadows: true,
    shadowMapSize: 2048,
    shadowDistance: 'auto',
    shadowLights: 4,
    measureGpuTime: false,
  };
}

type Rule = [expected: string, accepts: (value: never) => boolean];

function rules(): Record<keyof DisplaySettings, Rule> {
  const isPositive = (value: number): boolean => Number.isFinite(value) && value > 0;
  const isAmount = (value: number): boolean => value === 0 || isPositive(value);
  const isShare = (value: number): boolean => isPositive(value) && value <= 1;
  const amount: Rule = ['a number from 0 up', isAmount];
  const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
  const whole = (low: number, high: number): Rule => [
    `a whole number from ${low} to ${high}`,
    (value: number) => Number.isInteger(value) && value >= low && value <= high,
  ];
  const isColor = (value: Color): boolean => value?.length === 3 && value.every(isAmount);
  return {
    background: [
      `'sky' or a CSS colour`,
      (value) => value === 'sky' || (typeof value === 'string' && (globalThis.CSS?.supports('color', value) ?? true)),
    ],
    sky: [
      '{ zenith, horizon, ground }, each [r, g, b] from 0 up',
      (sky: Sky) => [sky?.zenith, sky?.horizon, sky?.ground].every(isColor),
    ],
    environment: [
      'an image from loadImage, or null',
      (image: PixelImage) => image === null || image.pixels?.length > 0,
    ],
    environmentIntensity: amount,
    environmentRotation: ['an angle in radians', Number.isFinite],
    toneMapping: [`one of ${TONE_MAPPINGS.join(', ')}`, (value) => TONE_MAPPINGS.includes(value)],
    exposure: amount,
    bloom: amount,
    bloomThreshold: amount,
    msaa: flag,
    pixelRatio: [`'device' or a number above 0`, (value) => value === 'device' || isPositive(value)],
    maxPixelRatio: ['a number above 0', (value) => value === Infinity || isPositive(value)],
    renderScale: [`'auto' or a number above 0 and at most 1`, (value) => value === 'auto' || isShare(value)],
    minRenderScale: ['a number above 0 and at most 1', isShare],
    targetFrameRate: ['a number above 0', isPositive],
    anisotropy: whole(1, 16),
    shadows: flag,
    shadowMapSize: whole(64, 8192),
    shadowDistance: [`'auto' or a number above 0`, (value) => value === 'auto' || isPositive(value)],
    shadowLights: whole(0, 32),
    measureGpuTime: flag,
  };
}

/** Returns the options that are given. */
export function checkOptions(options: DisplayOptions): DisplayOptions {
  const all = rules();
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(all, name))
      throw new Error(describeUnknownOption('setDisplay', name, Object.keys(all), 'display setting'));
    const [expected, accepts] = all[name as keyof DisplaySettings];
    if (!accepts(value as never)) throw new Error(`The display's ${name} must be ${expected}, not ${String(value)}.`);
  }
  warnOptionNames('setDisplay: sky', options.sky, ['zenith', 'horizon', 'ground']);
  return Object.fromEntries(given);
}
