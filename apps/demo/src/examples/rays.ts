// Rays meet triangles exactly. Each of these bounces until it escapes.
import {
  boxMesh,
  createMaterial,
  cylinderMesh,
  drawLine,
  exact,
  raycast,
  setPosition,
  spawnMesh,
  sphereMesh,
  vec3,
  type App,
  type Vec3Like,
  type World,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

function shine(
  world: World,
  from: Vec3Like,
  along: Vec3Like,
  bounces: number,
): void {
  const hit = raycast(world, from, along, { near: 0.001, far: 4 });
  const end = hit?.point ?? vec3.addScaled(from, along, 4);
  drawLine(world, from, end, {
    color: hit ? PALETTE.coral : PALETTE.amber,
    width: 2,
  });

  if (!hit || bounces === 0) return;
  const mirrored = vec3.addScaled(
    along,
    hit.normal,
    -2 * vec3.dot(along, hit.normal),
  );
  shine(world, hit.point, mirrored, bounces - 1);
}

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 13, pitch: 0.8, target: [0, 0, 0] });
  const teal = createMaterial({ color: PALETTE.teal });
  const meshes = [
    boxMesh({ size: 1.3 }),
    cylinderMesh({ radius: 0.7 }),
    sphereMesh({ radius: 0.7 }),
  ];
  for (let index = 0; index < 6; index++) {
    const mirror = spawnMesh(world, meshes[index % 3], teal);
    const angle = (index * Math.PI) / 3;
    setPosition(world, mirror, [
      2.5 * exact.sin(angle),
      0.6,
      2.5 * exact.cos(angle),
    ]);
  }
  app.addSystem('frame', ({ time }) => {
    for (let index = 0; index < 36; index++) {
      const angle = time.elapsed / 8 + (index * Math.PI) / 18;
      shine(world, [0, 0.6, 0], [exact.sin(angle), 0, exact.cos(angle)], 3);
    }
  });
}
