// A mesh is plain data, made by a function.
import {
  bezierPoints,
  boxMesh,
  capsuleMesh,
  coneMesh,
  createMaterial,
  exact,
  extrusionMesh,
  icosahedronMesh,
  latheMesh,
  rotateMesh,
  setPosition,
  spawnMesh,
  sphereMesh,
  torusMesh,
  tubeMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const star = Array.from({ length: 10 }, (_, point) => {
  const angle = (point * Math.PI) / 5;
  const reach = point % 2 ? 0.28 : 0.6;
  return [reach * exact.sin(angle), reach * exact.cos(angle)];
});
const vase = [
  [0, -0.5],
  [0.3, -0.5],
  [0.5, -0.1],
  [0.15, 0.35],
  [0.25, 0.6],
  [0, 0.5],
];
const curl = bezierPoints([
  -0.4, -0.3, 0, 0.8, -0.4, 0, 0.6, 0.6, 0, -0.2, 0.6, 0,
]);

export default function (app: App): void {
  setStage(app, { distance: 10, pitch: 0.6, target: [0, 0.3, 0] });
  const colors = [PALETTE.coral, PALETTE.teal, PALETTE.brass, PALETTE.plum];
  const meshes = [
    boxMesh({ size: 0.9 }),
    capsuleMesh({ radius: 0.3 }),
    coneMesh(),
    icosahedronMesh({ radius: 0.6 }),
    latheMesh({ profile: vase }),
    extrusionMesh({ outline: star, depth: 0.2 }),
    sphereMesh(),
    rotateMesh(torusMesh(), 'x', Math.PI / 2),
    tubeMesh({ points: curl, radius: (along) => 0.2 * (1 - along) }),
  ];
  meshes.forEach((mesh, index) => {
    const material = createMaterial({ color: colors[index % 4] });
    const shape = spawnMesh(app.world, mesh, material);
    const [column, row] = [index % 3, Math.floor(index / 3)];
    setPosition(app.world, shape, [
      (column - 1) * 1.7,
      0.5,
      (row - 1) * 1.7,
    ]);
  });
}
