import * as THREE from 'three/webgpu';
import {
  CAMERA,
  colorOf,
  groupsOf,
  HEIGHT,
  KINDS,
  materialOf,
  meshOf,
  shapeOf,
  swarmPage,
  WIDTH,
  writeMatrices,
} from './swarm.ts';

export const { setUp, sample } = swarmPage(async (canvas, poses, instanced) => {
  const renderer = await new THREE.WebGPURenderer({ canvas, antialias: false }).init();
  const scene = new THREE.Scene();
  scene.background = new THREE.Color('blue');
  const camera = new THREE.PerspectiveCamera(
    THREE.MathUtils.radToDeg(CAMERA.fov),
    WIDTH / HEIGHT,
    CAMERA.near,
    CAMERA.far,
  );
  camera.position.z = CAMERA.distance;
  scene.add(new THREE.DirectionalLight('white', 2.5));
  const materials = Array.from(
    { length: KINDS },
    (_, kind) => new THREE.MeshStandardMaterial({ color: new THREE.Color(...colorOf(kind)), roughness: 0.6 }),
  );
  const geometries = Array.from({ length: KINDS }, (_, kind) => {
    const { positions, normals, indices } = shapeOf(kind);
    return new THREE.BufferGeometry()
      .setAttribute('position', new THREE.BufferAttribute(positions, 3))
      .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
      .setIndex(new THREE.BufferAttribute(indices, 1));
  });

  function addSingly(): () => void {
    const meshes = Array.from(
      poses.x,
      (_, object) => new THREE.Mesh(geometries[meshOf(object)], materials[materialOf(object)]),
    );
    for (const mesh of meshes) scene.add(mesh);
    return () =>
      meshes.forEach((mesh, object) => {
        mesh.position.set(poses.x[object], poses.y[object], poses.z[object]);
        mesh.quaternion.set(0, poses.qy[object], 0, poses.qw[object]);
      });
  }
  function addBatched(): () => void {
    const groups = groupsOf(poses.x.length);
    const meshes = groups.map(
      (group) => new THREE.InstancedMesh(geometries[meshOf(group[0])], materials[materialOf(group[0])], group.length),
    );
    for (const mesh of meshes) {
      mesh.instanceMatrix.setUsage(THREE.DynamicDrawUsage);
      mesh.frustumCulled = mesh.matrixAutoUpdate = false;
      scene.add(mesh);
    }
    return () =>
      meshes.forEach(({ instanceMatrix }, index) => {
        writeMatrices(instanceMatrix.array as Float32Array, groups[index], poses);
        instanceMatrix.needsUpdate = true;
      });
  }
  const move = instanced ? addBatched() : addSingly();
  const frame = (): void => {
    move();
    renderer.render(scene, camera);
  };
  return { frame, device: Reflect.get(renderer.backend, 'device') as GPUDevice };
});
