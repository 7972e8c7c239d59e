import { createClip } from '@tickwork/animation';
import { createMesh, createVertexBuffer, interleaveVertexBuffers } from '@tickwork/mesh';
import { createMaterial, createTexture } from '@tickwork/scene';
import { encodePng } from '../src/index.ts';
import { plainNode } from '../src/plain-node.ts';

export const QUAD = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];

/** Red and green above blue and half-clear white. */
export function fourColors(name = 'four') {
  return {
    name,
    width: 2,
    height: 2,
    pixels: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 128),
  };
}

export function modelOf(nodes, fields = {}) {
  return { name: 'model', nodes: nodes.map(plainNode), clips: [], colorations: [], warnings: [], ...fields };
}

export function quadModel(material = createMaterial(), name = 'quad') {
  const mesh = createMesh({ name, topology: 'quads', positions: QUAD, uvs: [0, 1, 1, 1, 1, 0, 0, 0] });
  return modelOf([{ name, parts: [{ mesh, material }] }], { name });
}

/** A small model that uses every field that a model has. */
export function sampleModel() {
  const png = { name: 'tiles', mimeType: 'image/png', bytes: encodePng(fourColors()) };
  const cloth = createMaterial({
    name: 'cloth',
    color: [0.8, 0.5, 0.25],
    opacity: 0.75,
    emissive: [4, 2, 0],
    doubleSided: true,
    normalScale: 0.5,
    colorMap: createTexture(png, {
      wrapU: 'clamp',
      wrapV: 'mirror',
      scale: [2, 3],
      rotation: 0.25,
      offset: [0.5, 0.125],
    }),
    normalMap: createTexture({
      name: 'bumps',
      width: 1,
      height: 1,
      pixels: Uint16Array.of(32768, 32768, 65535, 65535),
    }),
    emissiveMap: createTexture(
      { name: 'glow', width: 1, height: 1, pixels: Float32Array.of(0.5, 0.25, 0, 1) },
      { uvSet: 1, minFilter: 'nearest', magFilter: 'nearest' },
    ),
  });
  const night = createMaterial({
    name: 'night',
    color: [0, 0, 0.25],
    unlit: true,
    alphaMode: 'mask',
    alphaCutoff: 0.25,
  });
  const flag = createMesh({
    name: 'flag',
    indices: [0, 1, 2, 0, 2, 3],
    joints: [0, 0, 0, 1, 1, 0, 0, 1],
    weights: [1, 0, 0.5, 0.5, 0.75, 0.25, 0.875, 0.125],
    morphTargets: [{ name: 'billow', positions: [0, 0, 0, 0, 0, 0.1, 0, 0, 0.2, 0, 0, 0] }],
    attributes: {
      ...interleaveVertexBuffers([
        createVertexBuffer({ name: 'position', data: QUAD, usage: 'dynamic' }),
        createVertexBuffer({ name: 'color', data: new Uint8Array(16).fill(200) }),
      ]),
      normal: [0, 0, 1, 0, 0, 1, 0, 0, 1, -0, 0, 1],
      uv0: { data: [0, 1, 1, 1, 1, 0, 0, 0], format: 'float16' },
      uv1: [0, 0, 0.1, 0.2, 0.3, 0.4, 1, 1],
      fogDepth: [1, 2, 3, 4],
      id: { data: Uint32Array.of(4294967295, 16777217, 2, 3), usage: 'cpu' },
    },
  });
  const rope = createMesh({
    name: 'rope',
    topology: 'line-loop',
    positions: QUAD,
    attributes: { sway: { data: [1, 2], instanceSpan: 3 } },
  });
  const inverseBindMatrices = Float32Array.of(
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    -1,
    0,
    1,
  );
  const clip = createClip(
    'Wave',
    [
      { target: 'bone', occurrence: 1, property: 'rotation', times: [0, 1.5], values: [0, 0, 0, 1, 0, 0.6, 0, 0.8] },
      {
        target: 'bone',
        property: 'position',
        interpolation: 'cubic',
        times: [0, 1],
        values: Array.from({ length: 18 }, (_, index) => index / 8),
      },
      { target: 'flag', property: 'weights', interpolation: 'step', times: [0, 0.5], values: [0, 1] },
    ],
    {
      duration: 2,
      frameRate: 24,
      events: [{ name: 'snap', time: 0.7 }],
      fields: [
        {
          target: 'lamp',
          component: 'Light',
          field: 'color',
          index: 2,
          times: [0, 1],
          values: [0.1, 1 / 3],
          easings: ['step', 'linear'],
        },
        { component: 'Wind', field: 'speed', times: [0], values: [5] },
      ],
    },
  );
  const nodes = [
    { name: 'bone' },
    { name: 'bone', parent: 0, position: [0, 1, 0] },
    {
      name: 'flag',
      parts: [{ mesh: flag, material: cloth, colorations: { Night: night } }],
      skin: { name: 'pole', joints: [0, 1], inverseBindMatrices },
      morphWeights: [0.5],
    },
    {
      name: 'rope',
      parent: 1,
      rotation: [0, 0.6, 0, 0.8],
      scale: [1, -2, 0.1],
      parts: [{ mesh: rope, material: night }],
    },
    { name: 'eye', camera: { fov: 0.8, height: 0, near: 0.1, far: Infinity } },
    { name: 'plan', camera: { fov: 0, height: 4, near: 0, far: 50 } },
    {
      name: 'lamp',
      light: { kind: 'spot', color: [1, 0.5, 0], intensity: 30, range: 12, innerAngle: 0.1, outerAngle: 0.4 },
    },
  ];
  return modelOf(nodes, { name: 'sample', clips: [clip], colorations: ['Day', 'Night'] });
}
