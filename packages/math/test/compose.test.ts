import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { composeMatrix, decomposeMatrix, quat } from '../src/index.ts';
import { expectClose, expectSameRotation, q4, sampler, v3 } from './samples.ts';

function decompose(matrix) {
  const parts = [[], new Float64Array(4), new Float64Array(3)];
  decomposeMatrix(matrix, ...parts);
  return parts;
}

test('both ways agree with three.js, mirrored or not', () => {
  const sample = sampler('compose');
  for (let round = 0; round < 500; round++) {
    const [position, rotation, scale] = [sample.vector(), sample.rotation(), sample.scale()];
    const expected = new Matrix4().compose(v3(position), q4(rotation), v3(scale));
    expectClose(composeMatrix(position, rotation, scale, []), expected.elements, 1e-12);
    const theirs = [v3(position), q4(rotation), v3(scale)];
    expected.decompose(...theirs);
    const ours = decompose(expected.elements);
    expectClose(ours[0], position, 0);
    expectSameRotation(ours[1], theirs[1].toArray(), 1e-12);
    expectClose(ours[2], theirs[2].toArray(), 1e-12);
  }
});

test('scale (−1, −1, −1) decomposes and composes to the same matrix', () => {
  const matrix = composeMatrix([0, 0, 0], quat.identity(), [-1, -1, -1]);
  expectClose(composeMatrix(...decompose(matrix)), matrix, 0);
});

test('90° about Z with scale (2, 3, 4) keeps its rotation', () => {
  const matrix = composeMatrix([0, 0, 0], quat.fromEuler(0, 0, Math.PI / 2), [2, 3, 4]);
  expectClose(decompose(matrix)[1], [0, 0, Math.SQRT1_2, Math.SQRT1_2]);
});

test('zero scales on any axes give a unit rotation and the same matrix', () => {
  const sample = sampler('flat');
  for (let round = 0; round < 800; round++) {
    const scale = sample.scale().map((size, axis) => (round & (1 << axis) ? 0 : size));
    const matrix = composeMatrix(sample.vector(), round < 80 ? quat.identity() : sample.rotation(), scale);
    const parts = decompose(matrix);
    expect(quat.length(parts[1])).toBeCloseTo(1, 12);
    expectClose(composeMatrix(...parts), matrix, 2e-6);
  }
});

test('shear, even to a plane or a line, gives a unit rotation and keeps the X axis', () => {
  const sample = sampler('shear');
  for (let round = 0; round < 400; round++) {
    const flatten = new Matrix4().makeScale(2, round & 1, round & 2);
    const { elements } = sample.matrix().multiply(flatten).multiply(sample.matrix());
    const parts = decompose(elements);
    expect(quat.length(parts[1])).toBeCloseTo(1, 12);
    expectClose(composeMatrix(...parts, []).slice(0, 3), elements.slice(0, 3));
  }
});
