import { exact } from '@tickwork/math';

/** Four arcs of one parabola, each a quarter as high as the next. */
function bounce(t: number): number {
  const x = (1 - t) * 2.75;
  const middle = x < 1 ? 0 : x < 2 ? 1.5 : x < 2.5 ? 2.25 : 2.625;
  const reach = x < 1 ? 1 : x < 2 ? 0.5 : x < 2.5 ? 0.25 : 0.125;
  return reach * reach - (x - middle) * (x - middle);
}

const expo = (t: number): number => (exact.pow(1024, t) - 1) / 1023;

/** Each starts slowly. The `out` and `in-out` forms are made by mirroring. */
const CURVES = {
  sine: (t: number) => 1 - exact.cos((t * Math.PI) / 2),
  quad: (t: number) => t * t,
  cubic: (t: number) => t * t * t,
  expo,
  back: (t: number) => t * t * (2.70158 * t - 1.70158),
  elastic: (t: number) => expo(t) * exact.cos(((1 - t) * 20 * Math.PI) / 3),
  bounce,
};

export type Easing = 'linear' | 'step' | `${keyof typeof CURVES}-${'in' | 'out' | 'in-out'}`;

type Curve = (t: number) => number;

function listEasings(): ReadonlyMap<string, Curve> {
  const easings = new Map<string, Curve>([
    ['linear', (t) => t],
    ['step', () => 0],
  ]);
  for (const [name, curve] of Object.entries<Curve>(CURVES)) {
    easings.set(`${name}-in`, curve);
    easings.set(`${name}-out`, (t) => 1 - curve(1 - t));
    easings.set(`${name}-in-out`, (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2));
  }
  return easings;
}

const EASINGS = /* @__PURE__ */ listEasings();

export function findEasingFault(easing: string): string | undefined {
  if (EASINGS.has(easing)) return undefined;
  return `there is no easing ${JSON.stringify(easing)}. The easings are: ${[...EASINGS.keys()].join(', ')}`;
}

/** How far a value has gone, from 0 to 1, when `t` of its time has. `back` and `elastic` overshoot. */
export function ease(easing: Easing, t: number): number {
  const curve = EASINGS.get(easing);
  if (!curve) throw new Error(`ease: ${findEasingFault(easing)}.`);
  return t <= 0 ? 0 : t >= 1 ? 1 : curve(t);
}
