import { warnOptionNames } from '@tickwork/core';
import { exact, vec3 } from '@tickwork/math';
import { checkFraction, checkVertexLimit, checkWhole, toPath, toPoints } from '../check-options.ts';
import { addScaled, load, type Triple } from '../vectors.ts';
import type { VertexValues } from '../buffers/vertex-buffer.ts';

export interface BezierOptions {
  /** Straight pieces for each span of the curve. */
  segments?: number;
  /** 3 by default, or less if there are too few points for a cubic. Each span ends where the next starts. */
  degree?: number;
}

export interface CatmullRomOptions {
  /** Straight pieces from each point to the next. */
  segments?: number;
  /** Whether the curve returns smoothly to its start, which is then its last point too. */
  closed?: boolean;
  /** 0 is uniform and 1 chordal. The default, 0.5, is centripetal: it never loops or cusps within a span. */
  alpha?: number;
}

function mix(a: ArrayLike<number>, b: ArrayLike<number>, t: number): Triple {
  return [a[0] * (1 - t) + b[0] * t, a[1] * (1 - t) + b[1] * t, a[2] * (1 - t) + b[2] * t];
}

/** Samples spans of Bézier control points by de Casteljau's method. */
function sampleSpans(place: string, spans: readonly number[][][], segments: number): Triple[] {
  checkWhole(place, { segments }, 1);
  checkVertexLimit(place, spans.length * segments);
  const points = [load(spans[0][0], 0)];
  for (const span of spans) {
    for (let step = 1; step <= segments; step++) {
      const level = [...span];
      for (let size = span.length - 1; size > 0; size--) {
        for (let i = 0; i < size; i++) level[i] = mix(level[i], level[i + 1], step / segments);
      }
      points.push(load(level[0], 0));
    }
  }
  return points;
}

/** Points along a chain of Bézier curves, for `lineMesh` or `tubeMesh`. */
export function bezierPoints(controls: VertexValues, options: BezierOptions = {}): Triple[] {
  warnOptionNames('bezierPoints', options, ['segments', 'degree']);
  const points = toPoints('bezierPoints', 'the controls', controls, 3);
  const { segments = 32, degree = Math.max(1, Math.min(3, points.length - 1)) } = options;
  checkWhole('bezierPoints', { degree }, 1);
  const count = (points.length - 1) / degree;
  if (count < 1 || !Number.isInteger(count)) {
    throw new Error(
      `bezierPoints: degree ${degree} needs ${degree + 1}, ${degree * 2 + 1}, ${degree * 3 + 1}… control points, but there are ${points.length}.`,
    );
  }
  const spans = Array.from({ length: count }, (_, span) => points.slice(span * degree, (span + 1) * degree + 1));
  return sampleSpans('bezierPoints', spans, segments);
}

/** The Bézier control point that leaves `here` for `ahead`, with knots spaced by distance to the power `alpha`. */
function handle(behind: number[], here: number[], ahead: number[], alpha: number): Triple {
  const arriving = addScaled(here, behind, -1);
  const leaving = addScaled(ahead, here, -1);
  const before = exact.pow(vec3.dot(arriving, arriving), alpha / 2);
  const after = exact.pow(vec3.dot(leaving, leaving), alpha / 2);
  const share = 3 * (before + after);
  return addScaled(addScaled(here, arriving, (after * after) / (before * share)), leaving, before / share);
}

/** Points along a smooth curve that passes through every given point, for `lineMesh` or `tubeMesh`. */
export function catmullRomPoints(through: VertexValues, options: CatmullRomOptions = {}): Triple[] {
  warnOptionNames('catmullRomPoints', options, ['segments', 'closed', 'alpha']);
  const { segments = 16, closed = false, alpha = 0.5 } = options;
  checkFraction('catmullRomPoints', { alpha });
  const path = toPath('catmullRomPoints', 'the curve', through, 3, closed);
  const last = path.length - 1;
  // An open curve carries straight on past each end.
  const padded = closed
    ? [path[last], ...path, path[0], path[1]]
    : [mix(path[0], path[1], -1), ...path, mix(path[last], path[last - 1], -1)];
  const spans = padded.slice(3).map((after, i) => {
    const [before, from, to] = padded.slice(i, i + 3);
    return [from, handle(before, from, to, alpha), handle(after, to, from, alpha), to];
  });
  return sampleSpans('catmullRomPoints', spans, segments);
}
