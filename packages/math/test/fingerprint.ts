import {
  composeMatrix,
  createRandom,
  exact,
  nextRandom,
  nextRandomGaussian,
  nextRandomRotation,
  obb,
  quat,
  sphere,
  volume,
} from '../src/index.ts';

/** A hash of the bits of some 300,000 results. It imports nothing else, so any engine can run it. */
export function fingerprint() {
  const state = createRandom('fingerprint');
  const bits = new DataView(new ArrayBuffer(8));
  let hash = 0x811c9dc5;
  const add = (value) => {
    bits.setFloat64(0, Number.isNaN(value) ? -1 : value);
    for (let byte = 0; byte < 8; byte++) hash = Math.imul(hash ^ bits.getUint8(byte), 0x01000193);
  };
  const scales = [1e-9, 0.5, 1, 7, 300, 1e7, 1e200];
  for (let round = 0; round < 20_000; round++) {
    const x = (2 * nextRandom(state) - 1) * scales[round % scales.length];
    const y = nextRandomGaussian(state, 0, 3);
    for (const name of Object.keys(exact).toSorted()) add(exact[name](x, y));
  }
  for (let round = 0; round < 500; round++) {
    const turn = quat.slerp(nextRandomRotation(state), nextRandomRotation(state), nextRandom(state));
    const points = Array.from({ length: 30 }, () => nextRandomGaussian(state));
    const matrix = composeMatrix(points, turn, points.slice(3));
    const ball = volume.transform(sphere.fromPoints(points), matrix);
    const box = volume.merge(obb.fromPoints(points), ball);
    [...quat.toEuler(turn), ...ball.center, ball.radius, ...box.halfExtents, ...box.rotation].forEach(add);
  }
  return (hash >>> 0).toString(16);
}
