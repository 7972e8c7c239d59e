// What few nodes have: a camera, a light, or instances.
import type { ModelCamera, ModelLight } from '@tickwork/model';
import type { Color } from '@tickwork/scene';
import { toUnitRotation } from '../plain-node.ts';
import type { Accessors } from './accessors.ts';
import type { Json } from './json.ts';
import type { Placement } from './placement.ts';

type Triple = Placement['position'];

export function readCamera(camera: Json): ModelCamera {
  if (camera.choice('type', { perspective: true, orthographic: false })) {
    const lens = camera.child('perspective');
    return { fov: lens.number('yfov'), height: 0, near: lens.number('znear'), far: lens.number('zfar', Infinity) };
  }
  const box = camera.child('orthographic');
  return { fov: 0, height: Math.abs(2 * box.number('ymag')), near: box.number('znear'), far: box.number('zfar') };
}

export function readLight(light: Json): ModelLight {
  const spot = light.child('spot');
  return {
    kind: light.choice('type', { directional: 'directional', point: 'point', spot: 'spot' } as const),
    color: light.vector<Color>('color', [1, 1, 1]),
    intensity: light.number('intensity', 1),
    range: light.number('range', 0) || Infinity,
    innerAngle: spot.number('innerConeAngle', 0),
    outerAngle: spot.number('outerConeAngle', Math.PI / 4),
  };
}

/** The placements that EXT_mesh_gpu_instancing lists. `before` is the number of nodes that there are already. */
export function readInstances(attributes: Json, accessors: Accessors, before: number): Placement[] {
  const counts = new Set(attributes.keys().map((key) => accessors.find(attributes, key).whole('count')));
  if (counts.size > 1) attributes.fail('its accessors differ in length');
  const [length = 1] = counts;
  attributes.reading.limit(attributes.place, 'nodes', before + length);
  const column = (key: string, fallback: number[]): ((instance: number) => number[]) => {
    const width = fallback.length;
    const values = attributes.has(key) && accessors.readFloats(accessors.find(attributes, key), width);
    return (instance) => [...(values ? values.subarray(instance * width, (instance + 1) * width) : fallback)];
  };
  const position = column('TRANSLATION', [0, 0, 0]);
  const rotation = column('ROTATION', [0, 0, 0, 1]);
  const scale = column('SCALE', [1, 1, 1]);
  return Array.from({ length }, (_, instance) => ({
    position: position(instance) as Triple,
    rotation: toUnitRotation(rotation(instance)),
    scale: scale(instance) as Triple,
  }));
}
