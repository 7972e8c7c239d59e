// What every engine draws: objects of 10 meshes and 10 materials that all move and turn in each frame, under one
// directional light, with no shadows or MSAA, on blue.
import { median } from '../median.ts';

export const WIDTH = 320;
export const HEIGHT = 240;
/** The camera is on +Z, and looks at the origin. */
export const CAMERA = { distance: 100, fov: Math.PI / 3, near: 1, far: 500 };
export const KINDS = 10;

export interface Shape {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
}

/** A double pyramid of `kind + 3` sides. It is its own mirror image in Z, so a left-handed engine draws the same. */
export function shapeOf(kind: number): Shape {
  const sides = kind + 3;
  const ring = Array.from({ length: sides }, (_, side) => (side / sides) * 2 * Math.PI);
  const normals = Float32Array.from([
    0,
    1,
    0,
    0,
    -1,
    0,
    ...ring.flatMap((angle) => [Math.cos(angle), 0, -Math.sin(angle)]),
  ]);
  const indices = ring.flatMap((_, side) => [
    0,
    side + 2,
    ((side + 1) % sides) + 2,
    1,
    ((side + 1) % sides) + 2,
    side + 2,
  ]);
  return { positions: normals.map((value) => value * 0.5), normals, indices: Uint32Array.from(indices) };
}

export function colorOf(kind: number): [number, number, number] {
  return [1 - kind / 12, 0.2 + kind / 12, 0];
}

export const meshOf = (object: number): number => object % KINDS;
export const materialOf = (object: number): number => Math.floor(object / KINDS) % KINDS;

/** Each object's position, and its turn about Y as a quaternion. */
export type Poses = Record<'x' | 'y' | 'z' | 'qy' | 'qw', Float32Array>;

/** A wide ring that drifts, so that a frame which was not drawn shows in the screenshot. */
function pose({ x, y, z, qy, qw }: Poses, frame: number): void {
  for (let object = 0; object < x.length; object++) {
    const angle = object * 2.39996 + frame * 0.01;
    const radius = 15 + 25 * Math.sqrt(object / x.length);
    x[object] = Math.cos(angle) * radius + Math.sin(frame * 0.2) * 20;
    y[object] = Math.sin(angle) * radius;
    z[object] = Math.sin(object + frame * 0.05) * 10;
    qy[object] = Math.sin(object + frame * 0.02);
    qw[object] = Math.cos(object + frame * 0.02);
  }
}

export interface Engine {
  /** Gives every object its pose, and draws. This is what is timed. */
  frame(): void;
  device: GPUDevice;
}

export type Start = (canvas: HTMLCanvasElement, poses: Poses, instanced: boolean) => Promise<Engine>;

/** A sample is the median of a few frames: with few cores, the GPU's process often takes the page's as it is woken. */
const FRAMES_PER_SAMPLE = 3;

/**
 * Code that runs once a frame is compiled only after hundreds of frames, which a software GPU would take minutes to
 * draw. So every engine first runs so many frames whose commands are not submitted.
 */
async function rehearse({ frame, device: { queue } }: Engine, poses: Poses, frames: number): Promise<void> {
  const { submit } = GPUQueue.prototype;
  GPUQueue.prototype.submit = () => void submit.call(queue, []);
  for (let done = 1; done <= frames; done++) {
    pose(poses, -done);
    frame();
    if (done % 10 === 0) await queue.onSubmittedWorkDone();
  }
  GPUQueue.prototype.submit = submit;
}

/** The exports of an engine's page. The GPU finishes each frame before the next starts, outside the timing. */
export function swarmPage(start: Start): {
  setUp(count: number, instanced: boolean, rehearsals: number): Promise<void>;
  sample(): Promise<number>;
} {
  let engine: Engine;
  let poses: Poses;
  let frames = 0;
  return {
    async setUp(count, instanced, rehearsals) {
      const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
      canvas.style.cssText = `display:block;width:${WIDTH}px;height:${HEIGHT}px`;
      const [x, y, z, qy, qw] = Array.from({ length: 5 }, () => new Float32Array(count));
      pose((poses = { x, y, z, qy, qw }), 0);
      engine = await start(document.body.appendChild(canvas), poses, instanced);
      // What an engine does once must reach the GPU.
      engine.frame();
      await rehearse(engine, poses, rehearsals);
    },
    async sample() {
      const times: number[] = [];
      for (let frame = 0; frame < FRAMES_PER_SAMPLE; frame++) {
        await new Promise(requestAnimationFrame);
        pose(poses, ++frames);
        const started = performance.now();
        engine.frame();
        times.push(performance.now() - started);
        await engine.device.queue.onSubmittedWorkDone();
      }
      return median(times);
    },
  };
}

/** The objects of each mesh and material, for an engine that is batched by hand. */
export function groupsOf(count: number): number[][] {
  const groups = Array.from({ length: KINDS * KINDS }, (): number[] => []);
  for (let object = 0; object < count; object++) groups[object % groups.length].push(object);
  return groups;
}

/** Writes a group's column-major matrices straight from the poses, as the quickest hand-batched code would. */
export function writeMatrices(out: Float32Array, group: number[], { x, y, z, qy, qw }: Poses, handedness = 1): void {
  for (let index = 0, at = 0; index < group.length; index++, at += 16) {
    const object = group[index];
    out[at] = out[at + 10] = 1 - 2 * qy[object] * qy[object];
    out[at + 8] = 2 * qy[object] * qw[object] * handedness;
    out[at + 2] = -out[at + 8];
    out[at + 5] = out[at + 15] = 1;
    out[at + 12] = x[object];
    out[at + 13] = y[object];
    out[at + 14] = z[object] * handedness;
  }
}
