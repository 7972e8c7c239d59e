import { dataPath, loadWithThree } from '@tickwork/testing';
import { AnimationMixer, Matrix4, Scene, SkinnedMesh, type Skeleton } from 'three';
import { clone } from 'three/examples/jsm/utils/SkeletonUtils.js';
import { Animator, blend, columns, createApp, getPlaybacks, loadModel, Playback, spawnModel } from 'tickwork';
import type { Contender, Scenario } from './scenario.ts';

const CHARACTERS = 1000;
const WEIGHTS = [0.4, 0.6];

/** Every character, and each of its clips, is at a time of its own. */
function startTime(character: number, clip: number, duration: number): number {
  return (((character * 0.618 + clip * 0.3) % 1) + 0.001) * duration * 0.99;
}

function isChecked(character: number): boolean {
  return character % 50 === 0;
}

async function ours(file: string, clips: string[], count: number): Promise<Contender> {
  const [model, app] = await Promise.all([loadModel(dataPath(file)), createApp({ capacity: count * 32 })]);
  const { world } = app;
  const { time, end } = columns(world, Playback);
  const characters = Array.from({ length: count }, (_, character) => {
    const root = spawnModel(world, model);
    blend(world, root, { [clips[0]]: WEIGHTS[0], [clips[1]]: WEIGHTS[1] }, { sync: false });
    getPlaybacks(world, root).forEach((playback, clip) => (time[playback] = startTime(character, clip, end[playback])));
    return root;
  });
  // With one skin and no morph targets, a pose ends with the skinning matrices.
  const floats = model.nodes.find(({ skin }) => skin)!.skin!.joints.length * 12;
  return {
    run: () => app.step(),
    result: () =>
      characters
        .filter((_, index) => isChecked(index))
        .flatMap((root) => [...columns(world, Animator).pose.get(root).subarray(-floats)]),
  };
}

async function three(file: string, clips: string[], count: number): Promise<Contender> {
  const gltf = await loadWithThree(dataPath(file));
  const scene = new Scene();
  const characters = Array.from({ length: count }, (_, character) => {
    const root = clone(gltf.scene);
    scene.add(root);
    // The meshes of one character share a skeleton, so that its matrices are worked out once.
    let skeleton: Skeleton | undefined;
    root.traverse((object) => {
      if (object instanceof SkinnedMesh) object.bind((skeleton ??= object.skeleton), object.bindMatrix);
    });
    const mixer = new AnimationMixer(root);
    clips.forEach((name, index) => {
      const clip = gltf.animations.find((animation) => animation.name === name)!;
      mixer.clipAction(clip).setEffectiveWeight(WEIGHTS[index]).play().time = startTime(
        character,
        index,
        clip.duration,
      );
    });
    return { mixer, skeleton: skeleton! };
  });
  const rows = ({ bones, boneMatrices }: Skeleton): number[] =>
    bones.flatMap((_, bone) =>
      new Matrix4()
        .fromArray(boneMatrices!, bone * 16)
        .transpose()
        .elements.slice(0, 12),
    );
  return {
    run() {
      for (const { mixer } of characters) mixer.update(1 / 60);
      scene.updateMatrixWorld();
      for (const { skeleton } of characters) skeleton.update();
    },
    result: () => characters.filter((_, index) => isChecked(index)).flatMap(({ skeleton }) => rows(skeleton)),
  };
}

/** One whole tick of 1,000 characters, each blending two clips, through to skinning matrices. */
export function crowdScenario(file: string, clips: string[], tolerance: number): Scenario {
  return {
    goal: 15,
    warmUps: 60,
    samples: 61,
    tolerance,
    ours: (scale) => ours(file, clips, CHARACTERS * scale),
    peers: { 'three.js': (scale) => three(file, clips, CHARACTERS * scale) },
  };
}
