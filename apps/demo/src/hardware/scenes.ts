// A small scene for each kind of pipeline. Each is green in the middle if its feature works, and never green in the corner.
import {
  addComponent,
  createClip,
  createFog,
  createMaterial,
  createMesh,
  createModel,
  createRenderTexture,
  createShaderMaterial,
  createSkinnedModel,
  createTexture,
  drawLine,
  Light,
  LightKind,
  lookAt,
  planeMesh,
  play,
  quat,
  rotateMesh,
  setDisplay,
  setMorphWeights,
  setPosition,
  setSceneState,
  setStroke,
  spawn,
  spawnCamera,
  spawnMesh,
  spawnModel,
  spawnSprite,
  spawnText,
  sphereMesh,
  torusMesh,
  translateMesh,
  updateTexture,
  vertexCount,
  type Color,
  type Entity,
  type Material,
  type Mesh,
  type Texture,
  type Vec3Like,
  type World,
} from 'tickwork';

/** Metres across the picture. The camera looks down −Z at the origin, with no perspective. */
export const VIEW_SIZE = 8;

const GREEN: Color = [0.03, 0.6, 0.2];
const MAGENTA: Color = [1, 0, 0.8];

const faceCamera = (mesh: Mesh): Mesh => rotateMesh(mesh, quat.fromEuler(Math.PI / 2, 0, 0));
const square = (size: number): Mesh => faceCamera(planeMesh({ size }));
const ball = (radius = 2.5): Mesh => sphereMesh({ radius });
const lit = (color: Color = GREEN): Material => createMaterial({ color, roughness: 0.4 });
const unlit = (options: Partial<Material>): Material => createMaterial({ unlit: true, ...options });

function put(world: World, mesh: Mesh, material: Material, position: Vec3Like = [0, 0, 0]): Entity {
  const entity = spawnMesh(world, mesh, material);
  setPosition(world, entity, position);
  return entity;
}

function shine(world: World, kind: keyof typeof LightKind, color: Color, intensity: number, from: Vec3Like): void {
  const light = spawn(world);
  addComponent(world, light, Light, { kind: LightKind[kind], color, intensity });
  setPosition(world, light, from);
  lookAt(world, light, [0, 0, 0]);
}

/** A magenta light on a wall that glows green, with a ball in its way. */
function castShadow(world: World, kind: keyof typeof LightKind, intensity: number): void {
  setDisplay(world, { shadows: true, shadowMapSize: 512, environmentIntensity: 0 });
  put(world, square(6.5), createMaterial({ emissive: [0.01, 0.25, 0.05], roughness: 1 }));
  put(world, ball(0.8), lit([1, 1, 1]), [-2, 2, 3]);
  shine(world, kind, MAGENTA, intensity, [-4, 4, 6]);
}

/** `texel` is given the distance from the middle, which is 1 at the edges. */
function paint(side: number, texel: (distance: number, x: number, y: number) => number[]): Texture {
  const texels = Array.from({ length: side * side }, (_, at) => {
    const [x, y] = [at % side, Math.floor(at / side)];
    return texel(Math.sqrt((x - side / 2) ** 2 + (y - side / 2) ** 2) / (side / 2), x, y);
  });
  return createTexture({ name: 'pattern', width: side, height: side, pixels: Uint8Array.from(texels.flat()) });
}

function showSource(world: World, source: HTMLCanvasElement | HTMLVideoElement): void {
  const colorMap = createRenderTexture(32, 32);
  updateTexture(world, colorMap, source);
  put(world, square(5), unlit({ colorMap }));
}

function paintCanvas(
  canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 }),
): HTMLCanvasElement {
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#30cb7c';
  context.fillRect(0, 0, 32, 32);
  return canvas;
}

/** A video that stands still on its first frame. */
async function filmCanvas(): Promise<HTMLVideoElement> {
  const canvas = paintCanvas();
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  video.srcObject = canvas.captureStream();
  const painter = setInterval(() => paintCanvas(canvas), 30);
  await video.play().finally(() => clearInterval(painter));
  return video;
}

export const SCENES: Record<string, (world: World) => unknown> = {
  Unlit: (world) => put(world, ball(), unlit({ color: GREEN })),
  'Sun and sky': (world) => put(world, ball(), lit()),
  'No MSAA'(world) {
    setDisplay(world, { msaa: false });
    put(world, ball(), lit());
  },
  Instances(world) {
    const [mesh, material] = [ball(0.4), lit()];
    for (let x = -3; x <= 3; x++) for (let y = -3; y <= 3; y++) put(world, mesh, material, [x, y, 0]);
  },
  Mipmaps(world) {
    const colorMap = paint(512, (_, x, y) => ((x + y) % 2 ? [170, 210, 0, 255] : [0, 210, 210, 255]));
    put(world, square(5), unlit({ colorMap }));
  },
  Blending(world) {
    put(world, square(4), unlit({ color: [0, 0.7, 0.7] }), [-1, 1, 0]);
    put(world, square(4), unlit({ color: [0.7, 0.7, 0], opacity: 0.5 }), [1, -1, 1]);
  },
  'Alpha mask'(world) {
    const colorMap = paint(64, (distance) => [255, 122, 99, distance < 0.6 ? 0 : 255]);
    put(world, square(4), unlit({ color: GREEN }));
    put(world, square(5), unlit({ colorMap, alphaMode: 'mask' }), [0, 0, 1]);
  },
  Skinning(world) {
    const slide = createClip('Slide', [{ target: 'bone', property: 'position', times: [0], values: [-3, 0, 0] }]);
    const parts = [{ mesh: translateMesh(ball(2), [3, 0, 0]), material: lit() }];
    play(world, spawnModel(world, createSkinnedModel({ joints: [{ name: 'bone' }], parts, clips: [slide] })), 'Slide');
  },
  'Morph targets'(world) {
    const mesh = translateMesh(ball(2), [3, 0, 0]);
    const positions = Array.from({ length: vertexCount(mesh) }, () => [-3, 0, 0]);
    const model = createModel({ mesh: createMesh({ ...mesh, morphTargets: [{ positions }] }), material: lit() });
    setMorphWeights(world, spawnModel(world, model), [1]);
  },
  Lines(world) {
    const mesh = createMesh({ topology: 'line-strip', positions: [-3, -1, 0, -1.5, -2, 0, 1.5, 2, 0, 3, 1, 0] });
    setStroke(world, put(world, mesh, unlit({ color: GREEN })), 8);
  },
  Points(world) {
    const mesh = createMesh({ topology: 'points', positions: [-2.5, 0, 0, 0, 0, 0, 2.5, 0, 0] });
    setStroke(world, put(world, mesh, unlit({ color: GREEN })), 16);
  },
  Wireframe(world) {
    const entity = put(world, square(5), unlit({ color: GREEN }));
    setSceneState(world, entity, { wireframe: true });
    setStroke(world, entity, 5);
  },
  'Point light'(world) {
    setDisplay(world, { environmentIntensity: 0 });
    put(world, square(6.5), createMaterial({ roughness: 1 }));
    shine(world, 'point', GREEN, 8, [0, 0, 1.5]);
  },
  'Sun shadow': (world) => castShadow(world, 'directional', 3),
  'Spot shadow': (world) => castShadow(world, 'spot', 200),
  'Point shadow': (world) => castShadow(world, 'point', 200),
  Environment(world) {
    const pixels = Float32Array.from({ length: 16 * 8 * 4 }, (_, at) =>
      at % 4 === 3 ? 1 : GREEN[at % 4] * (1.6 - at / 340),
    );
    setDisplay(world, { environment: { name: 'green', width: 16, height: 8, pixels } });
    put(world, ball(), createMaterial({ metallic: 1, roughness: 0.3 }));
  },
  Fog(world) {
    const fog = createFog({ color: GREEN, near: 1, far: 7 });
    setSceneState(world, put(world, ball(), lit(MAGENTA)), { fog });
  },
  Bloom(world) {
    setDisplay(world, { bloom: 0.5 });
    put(world, faceCamera(torusMesh({ radius: 0.8, tubeRadius: 0.15 })), createMaterial({ emissive: [0.3, 9, 1.5] }));
  },
  Text: (world) => spawnText(world, 'I', { size: 7, color: GREEN }),
  Sprite(world) {
    const disc = paint(64, (distance) => [48, 203, 124, distance < 0.9 ? 255 : 0]);
    spawnSprite(world, disc, { size: [5, 5] });
  },
  'Custom WGSL'(world) {
    const wgsl = `fn surface(given: Surface) -> Surface {
      var point = given;
      point.color = vec4f(uniforms.tint * (0.7 + 0.3 * cos(given.position.y * 6)), 1);
      return point;
    }`;
    put(world, ball(), createShaderMaterial({ name: 'stripes', uniforms: { tint: GREEN }, wgsl }));
  },
  'Render texture'(world) {
    const output = createRenderTexture(64, 64);
    spawnCamera(world, { position: [50, 0, 10], target: [50, 0, 0], height: 6, output, order: -1 });
    put(world, ball(), lit(), [50, 0, 0]);
    put(world, square(5), unlit({ colorMap: output }));
  },
  'Canvas texture': (world) => showSource(world, paintCanvas()),
  'Video texture': async (world) => showSource(world, await filmCanvas()),
  // Last, as a line stays until the next frame, and would make any later scene pass.
  'Debug lines': (world) => drawLine(world, [-3, -3, 0], [3, 3, 0], { color: GREEN, width: 8 }),
};
