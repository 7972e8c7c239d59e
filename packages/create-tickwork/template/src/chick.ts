import {
  buildClip,
  createKeyframes,
  createSkinnedModel,
  fillColors,
  quat,
  scaleMesh,
  setKey,
  sphereMesh,
  translateMesh,
} from 'tickwork';
import type { Clip, Color, Mesh, Model, Vec3Like } from 'tickwork';

const YELLOW: Color = [1, 0.68, 0.08];
const ORANGE: Color = [1, 0.22, 0.02];
const BLACK: Color = [0.01, 0.01, 0.01];

function blob(size: Vec3Like, position: Vec3Like, color: Color): Mesh {
  return fillColors(translateMesh(scaleMesh(sphereMesh(), size), position), color);
}

/** A loop that swings joints to and fro, each by its own angles about X, Y and Z. */
function swing(name: string, duration: number, joints: Record<string, [number, number, number]>): Clip {
  const keys = createKeyframes(name, { duration, interpolation: 'cubic', ends: 'loop' });
  for (const [joint, [x, y, z]] of Object.entries(joints)) {
    setKey(keys, joint, 0, { rotation: quat.fromEuler(x, y, z) });
    setKey(keys, joint, duration / 2, { rotation: quat.fromEuler(-x, -y, -z) });
  }
  return buildClip(keys);
}

/** It stands on the origin and faces +Z, as a model from `loadModel` does. */
export function createChick(): Model {
  return createSkinnedModel({
    name: 'Chick',
    joints: [
      { name: 'body', position: [0, 0.5, 0] },
      { name: 'wingL', parent: 'body', position: [0.35, 0.05, 0] },
      { name: 'wingR', parent: 'body', position: [-0.35, 0.05, 0] },
      { name: 'legL', position: [0.16, 0.35, 0] },
      { name: 'legR', position: [-0.16, 0.35, 0] },
    ],
    parts: [
      { joints: 'body', mesh: blob([0.8, 0.85, 0.8], [0, 0.53, 0], YELLOW) },
      { joints: 'body', mesh: blob([0.07, 0.24, 0.24], [0, 0.97, 0.04], ORANGE) },
      { joints: 'body', mesh: blob([0.18, 0.1, 0.26], [0, 0.62, 0.39], ORANGE) },
      { joints: 'body', mesh: blob([0.08, 0.11, 0.08], [0.14, 0.74, 0.31], BLACK) },
      { joints: 'body', mesh: blob([0.08, 0.11, 0.08], [-0.14, 0.74, 0.31], BLACK) },
      { joints: 'wingL', mesh: blob([0.34, 0.1, 0.3], [0.45, 0.52, 0], YELLOW) },
      { joints: 'wingR', mesh: blob([0.34, 0.1, 0.3], [-0.45, 0.52, 0], YELLOW) },
      { joints: 'legL', mesh: blob([0.2, 0.1, 0.32], [0.16, 0.05, 0.1], ORANGE) },
      { joints: 'legR', mesh: blob([0.2, 0.1, 0.32], [-0.16, 0.05, 0.1], ORANGE) },
    ],
    clips: [
      swing('Idle', 2, { body: [0.04, 0.15, 0] }),
      swing('Walk', 0.35, { body: [0, 0, 0.15], legL: [0.8, 0, 0], legR: [-0.8, 0, 0] }),
      swing('Flap', 0.2, { wingL: [0, 0, 0.9], wingR: [0, 0, -0.9] }),
    ],
  });
}
