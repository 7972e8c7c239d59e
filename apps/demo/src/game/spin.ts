import { columns, defineComponent, f32, query, Transform, type World } from 'tickwork';

/** Turns for ever. The rates are radians a second about the entity's own axes. */
export const Spin = defineComponent('Spin', { x: f32(), y: f32(), z: f32() }, { requires: [Transform] });

/** Thousands of leaves spin, so this works on the columns: a small turn multiplied in, and no trigonometry. */
export function spin(world: World): void {
  const { qx, qy, qz, qw } = columns(world, Transform);
  const rate = columns(world, Spin);
  const half = world.time.step / 2;
  for (const entity of query(world, [Spin])) {
    const dx = rate.x[entity] * half;
    const dy = rate.y[entity] * half;
    const dz = rate.z[entity] * half;
    const x = qx[entity] + qw[entity] * dx + qy[entity] * dz - qz[entity] * dy;
    const y = qy[entity] + qw[entity] * dy + qz[entity] * dx - qx[entity] * dz;
    const z = qz[entity] + qw[entity] * dz + qx[entity] * dy - qy[entity] * dx;
    const w = qw[entity] - qx[entity] * dx - qy[entity] * dy - qz[entity] * dz;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z + w * w);
    qx[entity] = x * scale;
    qy[entity] = y * scale;
    qz[entity] = z * scale;
    qw[entity] = w * scale;
  }
}
