import {
  buildTrees,
  pointerRay,
  centerMesh,
  createMaterial,
  drawLine,
  drawVolume,
  exact,
  getTreeInfo,
  listTreeVolumes,
  meshRadius,
  orbitCamera,
  raycast,
  scaleMesh,
  setDisplay,
  setMesh,
  setTreeSettings,
  spawn,
  Transform,
  triangleCount,
  tubeMesh,
  vec3,
  volume,
  cloneMesh,
  type App,
  type Mesh,
  type TreeInfo,
  type TreeSettings,
  type Volume,
} from 'tickwork';
import { towerMesh } from '../art/buildings.ts';
import { PALETTE } from '../art/palette.ts';
import { createRobot } from '../art/robot.ts';
import { paint } from '../art/shapes.ts';
import { fitOrbitLens } from '../page/lens.ts';
import { orbitByKeys } from '../page/orbit-keys.ts';

interface Choices extends Pick<TreeSettings, 'kind' | 'quality' | 'leafSize'> {
  mesh: 'knot' | 'robot' | 'tower';
  /** The level of the tree that is drawn. */
  depth: number;
}

interface Facts {
  info: TreeInfo;
  depth: number;
  triangles: number;
  volumes: number;
  milliseconds: number;
}

function knotMesh(): Mesh {
  const points = Array.from({ length: 401 }, (_, index) => {
    const angle = ((index % 400) / 400) * 2 * Math.PI;
    const reach = 2 + exact.cos(3 * angle);
    return [reach * exact.cos(2 * angle), reach * exact.sin(2 * angle), exact.sin(3 * angle)];
  });
  return paint(tubeMesh({ points, radius: 0.45, slices: 24 }), PALETTE.coral);
}

/** Centred, with a radius of 1. */
function normalized(mesh: Mesh): Mesh {
  const copy = centerMesh(cloneMesh(mesh));
  return scaleMesh(copy, 1 / meshRadius(copy));
}

/** Shows a mesh inside one level of its tree. The entity stays at the origin, so the mesh's space is the world's. */
export function showTrees(app: App, canvas: HTMLCanvasElement): { change(choices: Partial<Choices>): Facts } {
  const { world } = app;
  const [robot] = createRobot().nodes.flatMap(({ parts }) => parts);
  const meshes = { knot: normalized(knotMesh()), robot: normalized(robot.mesh), tower: normalized(towerMesh()) };
  const chosen: Choices = { mesh: 'knot', kind: 'aabb', quality: 'best', leafSize: 4, depth: 3 };
  const material = createMaterial();
  const subject = spawn(world, Transform);
  const orbit = orbitCamera(app, { target: [0, 0, 0], distance: 3.3, pitch: 0.25, minDistance: 1.2, maxDistance: 10 });
  fitOrbitLens(app, orbit);
  orbitByKeys(canvas, orbit);
  let volumes: Volume[] = [];
  let pointer: { x: number; y: number } | undefined;
  for (const type of ['pointerdown', 'pointermove'] as const)
    canvas.addEventListener(type, ({ offsetX, offsetY }) => (pointer = { x: offsetX, y: offsetY }));
  // With keys alone, the ray goes through the middle of the picture.
  canvas.addEventListener('keyup', () => (pointer = { x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 }));
  setDisplay(world, { background: '#262d4a' });

  app.addSystem('frame', function drawTree() {
    const sight = pointer && pointerRay(world, pointer.x, pointer.y);
    for (const node of volumes) {
      const isCrossed = sight && volume.raycast(node, sight) !== null;
      drawVolume(world, node, isCrossed ? { color: PALETTE.brass, width: 2.5 } : { color: PALETTE.lagoon, width: 1 });
    }
    const hit = sight && raycast(world, sight.origin, sight.direction);
    if (hit) drawLine(world, hit.point, vec3.addScaled(hit.point, hit.normal, 0.2), { color: PALETTE.cream, width: 3 });
  });

  return {
    change(choices) {
      const { mesh: name, depth: wanted, ...settings } = Object.assign(chosen, choices);
      const mesh = meshes[name];
      setMesh(world, subject, mesh, material);
      setTreeSettings(world, settings);
      const start = performance.now();
      buildTrees(world, mesh);
      const milliseconds = performance.now() - start;
      const info = getTreeInfo(world, mesh)!;
      const depth = Math.min(wanted, info.depth);
      volumes = listTreeVolumes(world, mesh, depth);
      return { info, depth, milliseconds, triangles: triangleCount(mesh), volumes: volumes.length };
    },
  };
}
