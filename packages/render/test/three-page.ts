// The test page, with three.js beside it to draw the same files with the same camera and light.
// MSAA is off in both, since three.js blends edges after encoding them and we do so before.
import * as THREE from 'three';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { HDRLoader } from 'three/examples/jsm/loaders/HDRLoader.js';
import type { PixelImage } from 'tickwork';
import { reset as resetOurs, toBase64 } from './page.ts';

export interface Setting {
  size: number[];
  /** A file under the data folder, where it stands, and its turn about Y. */
  models: { file: string; position?: number[]; turn?: number }[];
  /** By default the camera frames the scene from this direction. */
  direction: number[];
  camera?: { position: number[]; target: number[] };
  toneMapping?: 'neutral' | 'aces' | 'agx';
  /** In place of the sun. */
  environment?: string;
  lamps?: { position: number[]; color: number[]; intensity: number }[];
  /** Plays the first clip for so many ticks. */
  ticks?: number;
}

const SUN = { position: [-1, 2, 3], intensity: 2 };
const [AMBIENT, LAMPLIT_AMBIENT, FOV] = [0.3, 0.03, 0.6];
let renderer: THREE.WebGLRenderer;
const environments: Record<string, THREE.Texture> = {};
const images: Record<string, Promise<PixelImage>> = {};

/** Filtering an environment is slow, and three.js does it once for each texture. With no file it is white all round. */
async function environmentFor(file = '') {
  const white = () =>
    new THREE.DataTexture(new Float32Array(64 * 32 * 4).fill(1), 64, 32, THREE.RGBAFormat, THREE.FloatType);
  const settings = { mapping: THREE.EquirectangularReflectionMapping, needsUpdate: true };
  return (environments[file] ??= Object.assign(
    file ? await new HDRLoader().loadAsync(`/data/${file}`) : white(),
    settings,
  ));
}

export async function drawWithThree(setting: Setting, position: number[], target: number[]) {
  const {
    size: [width, height],
    models,
    environment,
    lamps,
    toneMapping = 'neutral',
    ticks = 0,
  } = setting;
  renderer ??= new THREE.WebGLRenderer({ antialias: false });
  renderer.setSize(width, height);
  renderer.toneMapping = {
    neutral: THREE.NeutralToneMapping,
    aces: THREE.ACESFilmicToneMapping,
    agx: THREE.AgXToneMapping,
  }[toneMapping];
  renderer.shadowMap.enabled = lamps !== undefined;
  const scene = new THREE.Scene();
  for (const { file, position: place = [0, 0, 0], turn = 0 } of models) {
    const { scene: root, animations } = await new GLTFLoader().loadAsync(`/data/${file}`);
    root.position.fromArray(place);
    root.rotation.y = turn;
    root.traverse((object) => Object.assign(object, { castShadow: true, receiveShadow: true, frustumCulled: false }));
    const mixer = new THREE.AnimationMixer(root);
    if (ticks) mixer.clipAction(animations[0]).play();
    mixer.update(ticks / 60);
    scene.add(root);
  }
  scene.environment = await environmentFor(environment);
  scene.environmentIntensity = environment ? 1 : lamps ? LAMPLIT_AMBIENT : AMBIENT;
  if (!environment && !lamps)
    scene.add(
      new THREE.DirectionalLight('white', SUN.intensity).translateOnAxis(
        new THREE.Vector3(...SUN.position).sub(THREE.Object3D.DEFAULT_UP),
        1,
      ),
    );
  for (const lamp of lamps ?? []) {
    const light = Object.assign(new THREE.PointLight(new THREE.Color().fromArray(lamp.color), lamp.intensity), {
      castShadow: true,
    });
    light.position.fromArray(lamp.position);
    light.shadow.normalBias = 0.03;
    scene.add(light);
  }
  const distance = new THREE.Vector3(...position).distanceTo(new THREE.Vector3(...target));
  const camera = new THREE.PerspectiveCamera(
    THREE.MathUtils.radToDeg(FOV),
    width / height,
    distance / 50,
    distance * 10,
  );
  camera.position.fromArray(position);
  camera.lookAt(new THREE.Vector3(...target));
  renderer.render(scene, camera);
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.drawImage(renderer.domElement, 0, 0);
  return { width, height, base64: toBase64(new Uint8Array(context.getImageData(0, 0, width, height).data.buffer)) };
}

export async function reset() {
  const t = await resetOurs();
  const { world } = t;
  async function drawOurs(setting: Setting) {
    const { size, models, direction, environment, lamps, toneMapping = 'neutral', ticks = 0 } = setting;
    t.resize(size[0], size[1]);
    const grey = Array(3).fill(lamps ? LAMPLIT_AMBIENT : AMBIENT) as [number, number, number];
    const sky = { zenith: grey, horizon: grey, ground: grey };
    t.setDisplay(world, {
      toneMapping,
      sky,
      msaa: false,
      anisotropy: 1,
      shadows: lamps !== undefined,
      environment: environment ? await (images[environment] ??= t.loadImage(`/data/${environment}`)) : null,
    });
    const all = t.spawn(world, t.Transform);
    for (const { file, position, turn = 0 } of models) {
      const model = await t.loadModel(`/data/${file}`);
      const root = t.place(t.spawnModel(world, model), position);
      t.setRotation(world, root, t.quat.fromAxisAngle([0, 1, 0], turn));
      t.setParent(world, root, all);
      if (ticks) t.play(world, root, model.clips[0].name);
    }
    if (!environment && !lamps) t.light('directional', SUN.position, { intensity: SUN.intensity });
    for (const { position, ...values } of lamps ?? []) t.light('point', position, values);
    t.app.step(ticks || 1);
    const { min, max } = t.getWorldBounds(world, all);
    const center = [...t.vec3.lerp(min, max, 0.5)];
    const framing = {
      target: center,
      position: [...t.vec3.addScaled(center, t.vec3.normalize(direction), t.vec3.distance(min, max) * 1.4)],
    };
    const { position, target } = setting.camera ?? framing;
    t.spawnCamera(world, { position, target, fov: FOV, near: t.vec3.distance(position, target) / 50 });
    const ours = await t.shot(0);
    t.despawn(world, all);
    t.releaseUnusedAssets(world);
    return { ours, position, target };
  }
  return { ...t, drawOurs };
}
