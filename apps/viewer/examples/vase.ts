// A lathe turns a curve round the Y axis. Colorations give one model several glazes.
import { catmullRomPoints, createModel, latheMesh, torusMesh } from 'tickwork';

// Radius and height: up the outside, over the lip, and down the inside.
const outline = [
  [0.2, 0.02, 0],
  [0.24, 0.12, 0],
  [0.4, 0.45, 0],
  [0.42, 0.68, 0],
  [0.26, 0.9, 0],
  [0.14, 1.04, 0],
  [0.15, 1.2, 0],
  [0.23, 1.32, 0],
  [0.2, 1.32, 0],
  [0.11, 1.18, 0],
  [0.1, 1, 0],
];
const wall = catmullRomPoints(outline, { segments: 8 }).map(([radius, y]) => [radius, y]);

function band(radius: number, y: number) {
  return { mesh: torusMesh({ radius, tubeRadius: 0.02, slices: 64, stacks: 12 }), position: [0, y, 0] };
}

export default createModel({
  name: 'vase',
  mesh: latheMesh({ profile: [[0, 0.02], ...wall, [0, 1]], slices: 64 }),
  material: { color: [0.015, 0.06, 0.38], roughness: 0.18 },
  colorations: {
    Celadon: { color: [0.3, 0.52, 0.4] },
    Oxblood: { color: [0.3, 0.008, 0.012] },
    Terracotta: { color: [0.5, 0.16, 0.06], roughness: 0.9 },
  },
  children: [
    {
      name: 'gilding',
      material: { color: [1, 0.72, 0.28], metallic: 1, roughness: 0.3 },
      children: [band(0.205, 0.02), band(0.14, 1.06), band(0.218, 1.325)],
    },
  ],
});
