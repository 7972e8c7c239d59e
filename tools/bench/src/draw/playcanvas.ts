import * as pc from 'playcanvas';
import { CAMERA, colorOf, groupsOf, KINDS, materialOf, meshOf, shapeOf, swarmPage, writeMatrices } from './swarm.ts';

export const { setUp, sample } = swarmPage(async (canvas, poses, instanced) => {
  const graphicsDevice = await pc.createGraphicsDevice(canvas, {
    deviceTypes: [pc.DEVICETYPE_WEBGPU],
    antialias: false,
  });
  const app = new pc.AppBase(canvas);
  const componentSystems = [pc.RenderComponentSystem, pc.CameraComponentSystem, pc.LightComponentSystem];
  app.init(Object.assign(new pc.AppOptions(), { graphicsDevice, componentSystems }));
  const add = (type: 'camera' | 'light' | 'render', data: object): pc.Entity => {
    const entity = new pc.Entity();
    entity.addComponent(type, data);
    app.root.addChild(entity);
    return entity;
  };
  const lens = { fov: CAMERA.fov * pc.math.RAD_TO_DEG, nearClip: CAMERA.near, farClip: CAMERA.far };
  add('camera', { ...lens, clearColor: new pc.Color(0, 0, 1) }).setPosition(0, 0, CAMERA.distance);
  add('light', { type: 'directional' });
  const materials = Array.from({ length: KINDS }, (_, kind) => {
    const material = Object.assign(new pc.StandardMaterial(), {
      diffuse: new pc.Color(...colorOf(kind)),
      useMetalness: true,
      metalness: 0,
      gloss: 0.4,
    });
    material.update();
    return material;
  });
  const meshes = Array.from({ length: KINDS }, (_, kind) => {
    const { positions, normals, indices } = shapeOf(kind);
    return pc.Mesh.fromGeometry(
      graphicsDevice,
      Object.assign(new pc.Geometry(), { positions: [...positions], normals: [...normals], indices: [...indices] }),
    );
  });
  const instanceOf = (object: number): pc.MeshInstance =>
    new pc.MeshInstance(meshes[meshOf(object)], materials[materialOf(object)]);

  function addSingly(): () => void {
    const entities = Array.from(poses.x, (_, object) =>
      add('render', { meshInstances: [instanceOf(object)], castShadows: false }),
    );
    return () =>
      entities.forEach((entity, object) => {
        entity.setLocalPosition(poses.x[object], poses.y[object], poses.z[object]);
        entity.setLocalRotation(0, poses.qy[object], 0, poses.qw[object]);
      });
  }
  function addBatched(): () => void {
    const format = pc.VertexFormat.getDefaultInstancingFormat(graphicsDevice);
    const batches = groupsOf(poses.x.length).map((group) => {
      const buffer = new pc.VertexBuffer(graphicsDevice, format, group.length, { usage: pc.BUFFER_DYNAMIC });
      const instance = instanceOf(group[0]);
      add('render', { meshInstances: [instance], castShadows: false });
      instance.setInstancing(buffer);
      return { group, buffer, matrices: new Float32Array(buffer.lock() as ArrayBuffer) };
    });
    return () =>
      batches.forEach(({ group, buffer, matrices }) => {
        writeMatrices(matrices, group, poses);
        buffer.unlock();
      });
  }
  const move = instanced ? addBatched() : addSingly();
  const frame = (): void => {
    move();
    app.update(1 / 60);
    app.render();
  };
  return { frame, device: canvas.getContext('webgpu')!.getConfiguration()!.device };
});
