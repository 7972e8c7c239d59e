import { Frustum, Matrix4, Sphere, Vector4, WebGPUCoordinateSystem } from 'three';
import { describe, expect, test } from 'vitest';
import { frustum, mat4, sphere, volume } from '../src/public.ts';
import { KINDS, outline, q4, sampler, v3 } from './samples.ts';

const PROJECTIONS = {
  perspective: mat4.perspective(1.2, 1.5, 0.5, 12),
  infinite: mat4.perspective(1.2, 1.5, 0.5, Infinity),
  reversed: mat4.perspectiveReverseZ(1.2, 1.5, 0.5, 12),
  'reversed and infinite': mat4.perspectiveReverseZ(1.2, 1.5, 0.5),
  orthographic: mat4.ortho(-6, 7, -5, 6, -2, 14),
};

/** Which of the six limits of clip space a point is beyond, as bits. */
function clipCode(matrix, point) {
  const { x, y, z, w } = new Vector4(...point, 1).applyMatrix4(matrix);
  return [x < -w, x > w, y < -w, y > w, z < 0, z > w].reduce((code, beyond, bit) => code | (beyond << bit), 0);
}

describe.each(Object.entries(PROJECTIONS))('%s', (name, projection) => {
  function scene(sample) {
    const camera = new Matrix4().compose(v3(sample.vector()), q4(sample.rotation()), v3([1, 1, 1]));
    const matrix = new Matrix4().fromArray(projection).multiply(camera.clone().invert());
    const ahead = v3([sample.number(-8, 8), sample.number(-8, 8), sample.number(-16, 4)]).applyMatrix4(camera);
    return { matrix, view: frustum.fromMatrix(matrix.elements), ahead };
  }

  test.each(['aabb', 'obb'])('an %s is where its corners are in clip space', (kind) => {
    const sample = sampler(name + kind);
    const seen = new Set();
    const memory = new Uint8Array(1);
    for (let round = 0; round < 600; round++) {
      const { matrix, view, ahead } = scene(sample);
      const box = sample.volume(kind, ahead.toArray());
      const codes = outline(box).map((corner) => clipCode(matrix, corner));
      const expected = codes.reduce((a, b) => a & b) ? 'outside' : codes.some(Boolean) ? 'crossing' : 'inside';
      expect([frustum.classify(view, box), frustum.classify(view, box, memory)]).toEqual([expected, expected]);
      expect(frustum.containsPoint(view, ahead.toArray())).toBe(clipCode(matrix, ahead) === 0);
      seen.add(expected);
    }
    expect(seen.size).toBe(3);
  });

  test('spheres agree with three.js', () => {
    const sample = sampler(name);
    for (let round = 0; round < 600; round++) {
      const { matrix, view, ahead } = scene(sample);
      const ball = sample.volume('sphere', ahead.toArray());
      const theirs = new Frustum().setFromProjectionMatrix(matrix, WebGPUCoordinateSystem);
      const reaches = (radius) => theirs.intersectsSphere(new Sphere(v3(ball.center), radius));
      expect(frustum.classify(view, ball)).toBe(
        reaches(-ball.radius) ? 'inside' : reaches(ball.radius) ? 'crossing' : 'outside',
      );
    }
  });

  test.each(KINDS)('an empty %s is outside, and an infinite one crossing', (kind) => {
    const view = frustum.fromMatrix(projection);
    const all = volume.setInfinite(volume.create(kind));
    expect([volume.create(kind), all].map((shape) => frustum.classify(view, shape))).toEqual(['outside', 'crossing']);
    expect(frustum.classify(frustum.create(), all)).toBe('inside');
  });
});

test('the plane that last rejected a volume is tried first', () => {
  const view = frustum.fromMatrix(PROJECTIONS.orthographic);
  const [above, aboveLeft] = [sphere.create([0, 50, -5], 1), sphere.create([-50, 50, -5], 1)];
  const lastPlanes = new Uint8Array(3);
  frustum.classify(view, above, lastPlanes, 1);
  for (const slot of [1, 2]) frustum.classify(view, aboveLeft, lastPlanes, slot);
  // Both the left plane, 0, and the top plane, 3, reject it.
  expect([...lastPlanes]).toEqual([0, 3, 0]);
  expect(frustum.classify(view, above, [200])).toBe('outside');
});

test('a volume that touches from outside is crossing', () => {
  const view = frustum.fromMatrix(mat4.ortho(-4, 4, -4, 4, 0, 8));
  expect([3, 5, 5.001].map((x) => frustum.classify(view, sphere.create([x, 0, -4], 1)))).toEqual([
    'inside',
    'crossing',
    'outside',
  ]);
});
