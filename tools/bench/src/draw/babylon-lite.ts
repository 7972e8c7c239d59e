import * as lite from '@babylonjs/lite';
import { CAMERA, colorOf, groupsOf, KINDS, materialOf, meshOf, shapeOf, swarmPage, writeMatrices } from './swarm.ts';

// Babylon is left-handed, so Z is turned round.
export const { setUp, sample } = swarmPage(async (canvas, poses, instanced) => {
  const engine = await lite.createEngine(canvas, { msaaSamples: 1 });
  const scene = lite.createSceneContext(engine);
  scene.clearColor = { r: 0, g: 0, b: 1, a: 1 };
  const camera = lite.createFreeCamera({ x: 0, y: 0, z: -CAMERA.distance }, { x: 0, y: 0, z: 0 });
  scene.camera = Object.assign(camera, { fov: CAMERA.fov, nearPlane: CAMERA.near, farPlane: CAMERA.far });
  lite.addToScene(scene, lite.createDirectionalLight([0, -1, 0], 2.5));
  const ormTexture = lite.createSolidTexture2D(engine, 1, 0.6, 0);
  const materials = Array.from({ length: KINDS }, (_, kind) =>
    lite.createPbrMaterial({ baseColorTexture: lite.createSolidTexture2D(engine, ...colorOf(kind)), ormTexture }),
  );
  const createMesh = (object: number): lite.Mesh => {
    const { positions, normals, indices } = shapeOf(meshOf(object));
    const mesh = lite.createMeshFromData(
      engine,
      'shape',
      positions,
      normals,
      indices.reverse(),
      new Float32Array((positions.length / 3) * 2),
    );
    mesh.material = materials[materialOf(object)];
    return mesh;
  };

  function addSingly(): () => void {
    const originals = Array.from({ length: KINDS }, (_, kind) => createMesh(kind));
    const meshes = Array.from(poses.x, (_, object) => {
      const mesh = lite.cloneTransformNode(originals[meshOf(object)]) as lite.Mesh;
      mesh.material = materials[materialOf(object)];
      lite.addToScene(scene, mesh);
      return mesh;
    });
    return () =>
      meshes.forEach((mesh, object) => {
        mesh.position.set(poses.x[object], poses.y[object], -poses.z[object]);
        mesh.rotationQuaternion.set(0, -poses.qy[object], 0, poses.qw[object]);
      });
  }
  function addBatched(): () => void {
    const batches = groupsOf(poses.x.length).map((group) => {
      const [mesh, matrices] = [createMesh(group[0]), new Float32Array(group.length * 16)];
      lite.setThinInstances(mesh, matrices, group.length);
      lite.addToScene(scene, mesh);
      return { group, mesh, matrices };
    });
    return () =>
      batches.forEach(({ group, mesh, matrices }) => {
        writeMatrices(matrices, group, poses, -1);
        lite.flushThinInstances(mesh);
      });
  }
  const move = instanced ? addBatched() : addSingly();
  await lite.registerScene(scene);
  const frame = (): void => {
    move();
    lite.renderFrame(engine, 1000 / 60);
  };
  return { frame, device: canvas.getContext('webgpu')!.getConfiguration()!.device };
});
