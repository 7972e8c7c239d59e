// A planet from a height image, with an aura for its air, and a clip that turns it.
import { auraModel, createClip, createModel, createTexture, planetMesh, quat, sphereMesh } from 'tickwork';
import { createNoise, groundColor, paint } from './landscape.ts';

const noise = createNoise('terra');

/** Noise is read on the sphere, and not on the image, so that it has no seam. */
function elevation(u: number, v: number): number {
  const ring = Math.sin(v * Math.PI);
  const [x, y, z] = [ring * Math.cos(u * 2 * Math.PI), Math.cos(v * Math.PI), ring * Math.sin(u * 2 * Math.PI)];
  return (noise(x * 1.7, y * 1.7, z * 1.7) - 0.52) * 3.2;
}

const heights = paint(256, 128, (u, v) => [Math.min(1, Math.max(0, elevation(u, v))), 0, 0]);
const colors = paint(768, 384, (u, v) => {
  const height = elevation(u, v);
  const isIce = Math.abs(v - 0.5) + height * 0.08 > 0.39;
  return groundColor(isIce ? 1 : height);
});

const globe = {
  name: 'globe',
  mesh: planetMesh(heights, { channel: 'red', radius: 1, depthRatio: 0.06 }),
  material: { colorMap: createTexture(colors), roughness: 0.7 },
};
const air = auraModel(createModel(sphereMesh({ radius: 0.94, slices: 96, stacks: 48 })), {
  thickness: 0.07,
  opacity: 0.07,
});

const times = [0, 6, 12, 18, 24];
const values = times.flatMap((time) => [...quat.fromAxisAngle([0, 1, 0], (time / 24) * 2 * Math.PI)]);

export default createModel({
  name: 'planet',
  rotation: [0, 0, -0.4],
  children: [globe, air],
  clips: [createClip('Day', [{ target: 'globe', property: 'rotation', times, values }])],
});
