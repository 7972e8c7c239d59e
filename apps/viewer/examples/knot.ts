// A tube follows any list of points: here three strands, twisted round a trefoil knot.
import { createModel, tubeMesh, vec3 } from 'tickwork';

const STEPS = 480;
const TWISTS = 7;
const METALS: [number, number, number][] = [
  [1, 0.72, 0.28],
  [0.95, 0.45, 0.3],
  [0.85, 0.88, 0.92],
];

function trefoil(angle: number): Float32Array {
  const radius = 2 + Math.cos(3 * angle);
  return vec3.create(radius * Math.sin(2 * angle), radius * Math.cos(2 * angle), Math.sin(3 * angle));
}

function strandPoint(step: number, phase: number): Float32Array {
  const angle = (step / STEPS) * 2 * Math.PI;
  const center = trefoil(angle);
  const forward = vec3.normalize(vec3.subtract(trefoil(angle + 0.01), center));
  const side = vec3.normalize(vec3.cross(forward, [0, 0, 1]));
  const turn = TWISTS * angle + phase;
  const offset = vec3.addScaled(vec3.scale(side, Math.cos(turn)), vec3.cross(forward, side), Math.sin(turn));
  return vec3.addScaled(center, offset, 0.23);
}

export default createModel({
  name: 'knot',
  children: METALS.map((color, strand) => {
    const points = Array.from({ length: STEPS }, (_, step) => strandPoint(step, (strand * 2 * Math.PI) / 3));
    return {
      mesh: tubeMesh({ points, closed: true, radius: 0.2 }),
      material: { color, metallic: 0.85, roughness: 0.3 },
    };
  }),
});
