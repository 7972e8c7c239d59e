// Web Audio has one listener, and split screen needs several. So its own stays at the origin, and each sound is
// placed as the nearest of ours hears it.
import { defineComponent, getDrawnMatrix, query, Transform, type World } from 'tickwork';
import { listScreenViews } from 'tickwork/plugin';

/** Hears positional sounds, facing −Z as a camera does. With none, each camera on the screen listens. */
export const SoundListener = defineComponent('SoundListener', {}, { requires: [Transform] });

export interface Heard {
  /** From 0 to 1. */
  gain: number;
  direction: number[];
}

export type Hear = (point: ArrayLike<number>, near: number, far: number) => Heard;

function listenerMatrices(world: World): ArrayLike<number>[] {
  const listeners = query(world, [SoundListener]);
  if (listeners.length > 0) return listeners.map((listener) => getDrawnMatrix(world, listener));
  return listScreenViews(world).map(({ matrix }) => matrix);
}

/** The last part of the range, over which a sound fades out so that it never cuts off. */
const FADE_SHARE = 0.25;

/** The world's ears for one frame. They are looked for only if something is to be heard. */
export function createHearing(world: World): Hear {
  let matrices: ArrayLike<number>[] | undefined;
  return (point, near, far) => {
    let distance = Infinity;
    let ear: ArrayLike<number> | undefined;
    for (const matrix of (matrices ??= listenerMatrices(world))) {
      const away = Math.hypot(point[0] - matrix[12], point[1] - matrix[13], point[2] - matrix[14]);
      if (away < distance) [distance, ear] = [away, matrix];
    }
    if (!ear || !(distance < far)) return { gain: 0, direction: [0, 0, -1] };
    const matrix = ear;
    // Of unit length, since Web Audio throws at what does not fit 32 bits.
    const [x, y, z] = [0, 1, 2].map((axis) => (point[axis] - matrix[12 + axis]) / distance);
    const direction = [0, 4, 8].map((at) => {
      const length = Math.hypot(matrix[at], matrix[at + 1], matrix[at + 2]);
      return (x * matrix[at] + y * matrix[at + 1] + z * matrix[at + 2]) / length || 0;
    });
    const gain = (near / Math.max(near, distance)) * Math.min(1, (1 - distance / far) / FADE_SHARE);
    return { gain: gain > 0 ? gain : 0, direction };
  };
}
