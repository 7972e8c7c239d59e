import { Euler, Matrix3, Matrix4, Quaternion } from 'three';
import { describe, expect, test } from 'vitest';
import { mat3, quat as peer } from 'wgpu-matrix';
import { quat } from '../src/index.ts';
import { expectClose, expectSameRotation, q4, sampler, v3 } from './samples.ts';

const IDENTITY = [0, 0, 0, 1];
const ZERO = [0, 0, 0, 0];
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, -1, 0],
  [0, 0, -1],
];

function overSamples(check) {
  return ({ task }) => {
    const sample = sampler(task.name);
    for (let round = 0; round < 300; round++) check(sample);
  };
}

describe.each(['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'])('Euler order %s', (order) => {
  test(
    'agrees with three.js both ways',
    overSamples(({ vector, rotation }) => {
      const angles = vector(-7);
      const expected = new Quaternion().setFromEuler(new Euler(...angles, order.toUpperCase()));
      expectClose(quat.fromEuler(...angles, order), expected.toArray());
      expectClose(quat.fromEuler(...angles, order), peer.fromEuler(...angles, order));
      const q = rotation();
      expectClose(
        quat.toEuler(q, order),
        new Euler().setFromQuaternion(q4(q), order.toUpperCase()).toArray().slice(0, 3),
      );
    }),
  );

  test(
    'keeps the rotation at and near gimbal lock',
    overSamples(({ vector, number }) => {
      for (const offset of [0, 10 ** number(-9, -2)]) {
        const angles = vector();
        angles['xyz'.indexOf(order[1])] = Math.sign(number(-1, 1)) * (Math.PI / 2 - offset);
        const q = quat.fromEuler(...angles, order);
        const found = quat.toEuler(q, order);
        expectSameRotation(quat.fromEuler(...found, order), q);
        if (offset === 0) expect(found['xyz'.indexOf(order[2])]).toBe(0);
      }
    }),
  );
});

test(
  'algebra agrees with three.js',
  overSamples(({ rotation, vector, number }) => {
    const [a, b, v, t] = [rotation(), rotation(), vector(), number(0, 1)];
    expectClose(quat.multiply(a, b), q4(a).multiply(q4(b)).toArray());
    expectClose(quat.rotateVector(quat.scale(a, 3, []), v), v3(v).applyQuaternion(q4(a)).toArray());
    expectClose(quat.multiply(quat.scale(a, 3), quat.inverse(quat.scale(a, 3))), IDENTITY);
    expectClose(quat.slerp(a, b, t), q4(a).slerp(q4(b), t).toArray(), 1e-5);
    expectSameRotation(
      quat.rotateTowards(a, b, 3 * t),
      q4(a)
        .rotateTowards(q4(b), 3 * t)
        .toArray(),
      1e-5,
    );
    expectSameRotation(quat.nlerp(a, b, 0.5), q4(a).slerp(q4(b), 0.5).toArray());
    expect(quat.angle(a, b)).toBeCloseTo(q4(a).angleTo(q4(b)), 9);
    expectClose(quat.add(a, quat.negate(a)), ZERO);
  }),
);

test(
  'functions shared with wgpu-matrix agree with it, and may write over any input',
  overSamples(({ rotation, number, direction }) => {
    const [a, b, c, d, t] = [rotation(), rotation(), rotation(), rotation(), number(0, 1)];
    const calls = {
      add: [a, b],
      subtract: [a, b],
      multiply: [a, b],
      mul: [a, b],
      scale: [a, t],
      lerp: [a, b, t],
      slerp: [a, b, t],
      sqlerp: [a, b, c, d, t],
      inverse: [a],
      conjugate: [a],
      normalize: [[1, 2, t, 4]],
      copy: [a],
      clone: [a],
      rotateX: [a, t],
      rotateY: [a, t],
      rotateZ: [a, t],
      set: [...a],
      fromAxisAngle: [direction(), t],
      identity: [],
    };
    for (const [name, inputs] of Object.entries(calls)) {
      const expected = peer[name](...inputs);
      expectClose(quat[name](...inputs), expected, 1e-5);
      for (const [index, input] of inputs.entries()) {
        if (input.length !== 4) continue;
        const out = [...input];
        expectClose(quat[name](...inputs.with(index, out), out), expected, 1e-5);
      }
    }
    expect(quat.dot(a, b)).toBeCloseTo(peer.dot(a, b));
    expect(quat.length([1, 2, t, 4])).toBeCloseTo(peer.length([1, 2, t, 4]));
  }),
);

test(
  'axis and angle',
  overSamples(({ vector, number }) => {
    const [along, turn] = [vector(), number(-7, 7)];
    const q = quat.fromAxisAngle(along, turn);
    expectClose(q, new Quaternion().setFromAxisAngle(v3(along).normalize(), turn).toArray());
    const { axis, angle } = quat.toAxisAngle(q);
    expect(angle).toBeLessThanOrEqual(Math.PI);
    expectSameRotation(new Quaternion().setFromAxisAngle(v3(axis), angle).toArray(), q);
  }),
);

test(
  'matrices, axes and columns',
  overSamples(({ rotation, vector }) => {
    const q = rotation();
    const plain = new Matrix4().makeRotationFromQuaternion(q4(q));
    const scaled = plain.clone().scale(v3(vector(0.001, 100)));
    expectClose(quat.toMat4(q), plain.elements);
    expectClose(quat.toMat3(q), mat3.fromQuat(q));
    expectClose(quat.toMat3(q, new Float64Array(9)), new Matrix3().setFromMatrix4(plain).elements);
    for (const m of [scaled.elements, new Matrix3().setFromMatrix4(scaled).elements, mat3.fromMat4(scaled.elements)]) {
      expectSameRotation(quat.fromMat(m), q);
    }
    for (const index of [0, 1, 2]) expectClose(quat.column(q, index), plain.elements.slice(index * 4, index * 4 + 3));
    expectSameRotation(quat.fromAxes(...quat.toAxes(q)), q);
  }),
);

test(
  'lookAlong agrees with three.js, and opposite looks back',
  overSamples(({ vector }) => {
    const [direction, up] = [vector(), vector()];
    const expected = new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(v3(direction), v3(ZERO), v3(up)));
    const q = quat.lookAlong(direction, up);
    expectSameRotation(q, expected.toArray());
    expectSameRotation(quat.opposite(q, q), quat.lookAlong(v3(direction).negate().toArray(), up));
  }),
);

test('lookAlong is finite and orthonormal along up, and for zero', () => {
  for (const direction of [...AXES, [0, 8 - 38, 0], [1, 1, 1], [1e-9, 1, 0]]) {
    for (const up of [undefined, direction, [0, 0, 0], ...AXES]) {
      const q = quat.lookAlong(direction, up);
      expect(quat.length(q)).toBeCloseTo(1, 6);
      expectClose(quat.column(q, 2), v3(direction).normalize().toArray());
    }
  }
  expectSameRotation(quat.lookAlong([0, -30, 0]), quat.fromEuler(Math.PI / 2, 0, 0));
  expectClose(quat.lookAlong([0, 0, 0]), IDENTITY);
});

test(
  'rotationTo is the shortest turn, and reaches nearly opposite directions',
  overSamples(({ vector, number }) => {
    const [from, to] = [vector(), vector()];
    expectClose(
      quat.rotationTo(from, to),
      new Quaternion().setFromUnitVectors(v3(from).normalize(), v3(to).normalize()).toArray(),
    );
    for (const nudge of [0, 10 ** number(-12, -2)]) {
      const back = v3(from).negate().addScaledVector(v3(to), nudge);
      const turned = v3(quat.rotateVector(quat.rotationTo(from, back.toArray()), from));
      expectClose(turned.normalize().toArray(), back.normalize().toArray());
    }
  }),
);

test('turning right round keeps a character upright', () => {
  expectSameRotation(quat.rotationTo([0, 0, 1], [0, 0, -1]), [0, 1, 0, 0]);
  for (const axis of AXES) {
    const back = axis.map((value) => -value);
    expectClose(quat.rotateVector(quat.rotationTo(axis, back), axis), back);
  }
});

test('a half blend takes the short way', () => {
  const [a, b] = [
    [-0.062, 0.997, -0.003, 0.052],
    [0.046, -0.742, -0.042, 0.668],
  ];
  for (const blend of [quat.slerp, quat.nlerp])
    expectSameRotation(blend(a, b, 0.5), [-0.058, 0.941, 0.021, -0.333], 1e-3);
});

test('a zero quaternion or axis means no rotation', () => {
  const results = [
    quat.normalize(ZERO),
    quat.inverse(ZERO),
    quat.fromAxisAngle(ZERO, 1),
    quat.rotationTo(ZERO, AXES[0]),
    quat.slerp(ZERO, ZERO, 0.3),
    quat.nlerp(ZERO, IDENTITY, 0.3),
    quat.fromMat(new Float32Array(16)),
  ];
  for (const result of results) expectClose(result, IDENTITY, 0);
  expectClose(quat.rotateVector(ZERO, [1, 2, 3]), [1, 2, 3], 0);
  expectClose(quat.toEuler(ZERO), [0, 0, 0], 0);
  expectClose(quat.toMat4(ZERO), new Matrix4().elements, 0);
  expect(quat.toAxisAngle(ZERO, [])).toEqual({ angle: 0, axis: [1, 0, 0] });
});

test('equality is of components, and similarity of rotations', () => {
  const q = quat.fromEuler(1, 2, 3);
  expect([quat.equals(q, quat.copy(q)), quat.equals(q, quat.negate(q))]).toEqual([true, false]);
  expect([1e-7, 1e-3].map((turn) => quat.equalsApproximately(q, quat.rotateX(q, turn)))).toEqual([true, false]);
  expect([0, 1e-4].map((turn) => quat.similar(quat.negate(q), quat.rotateX(q, turn)))).toEqual([true, false]);
  expect([IDENTITY, [0, 0, 0, -1], [1e-6, 0, 0, 1]].map((value) => quat.isIdentity(value))).toEqual([
    true,
    true,
    false,
  ]);
  expect(quat.isIdentity([1e-6, 0, 0, 1], 1e-5)).toBe(true);
});

test('bad input is named', () => {
  expect(() => quat.fromEuler(0, 0, 0, 'XYZ')).toThrow('Unknown Euler order "XYZ". Use one of xyz');
  expect(() => quat.fromMat([1, 2, 3])).toThrow('but got 3');
  expect(() => quat.column(IDENTITY, 3)).toThrow('not 3');
});
