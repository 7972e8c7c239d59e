// Checks what the writers make against programs that `npm test` cannot count on: Debian's assimp-utils and povray.
// Run it with `node --import tsx tools/check/exports.ts [PATTERN]`. It leaves its files and pictures in .cache/exports.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { FileError, loadImage, loadModel, saveModel } from '@tickwork/formats';
import { boxMesh, createMesh, type Mesh, meshBounds, triangleCount } from '@tickwork/mesh';
import type { Model, ModelNode } from '@tickwork/model';
import { createMaterial, createTexture, type Material } from '@tickwork/scene';
import { dataPath } from '@tickwork/testing';
import { ROOT } from '../build/workspace.ts';

interface Validator {
  validateBytes(bytes: Uint8Array): Promise<{ issues: { messages: { severity: number; code: string }[] } }>;
}

const OUT = join(ROOT, '.cache/exports');
const validator: Validator = createRequire(import.meta.url)('gltf-validator');

function check(holds: boolean, message: string): void {
  if (!holds) throw new Error(message);
}

function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: OUT, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e9 });
}

/** Of a model whose nodes have no transforms. */
function measure({ nodes }: Model): { triangles: number; box: number[] } {
  const meshes = nodes.flatMap(({ parts }) => parts.map(({ mesh }) => mesh));
  const boxes = meshes.map((mesh) => meshBounds(mesh));
  const low = [0, 1, 2].map((axis) => Math.min(...boxes.map(({ min }) => min[axis])));
  const high = [0, 1, 2].map((axis) => Math.max(...boxes.map(({ max }) => max[axis])));
  return { triangles: meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0), box: [...low, ...high] };
}

/** Has assimp read a file and write its world-space triangles out again, and compares those with our own OBJ. */
async function checkWithAssimp(
  file: string,
  expected: ReturnType<typeof measure>,
  comparesBox: boolean,
): Promise<void> {
  run('assimp', 'export', file, 'assimp.obj');
  const { triangles, box } = measure(await loadModel(join(OUT, 'assimp.obj')));
  check(triangles === expected.triangles, `assimp finds ${triangles} triangles in ${file}, not ${expected.triangles}`);
  const size = Math.max(...[0, 1, 2].map((axis) => expected.box[axis + 3] - expected.box[axis]));
  const isClose = box.every((value, index) => Math.abs(value - expected.box[index]) <= size * 1e-4);
  check(isClose || !comparesBox, `assimp finds the box ${box} in ${file}, not ${expected.box}`);
}

/** Returns a function from a place in the picture, 0 to 1 from the top left, to its colour. */
async function render(model: Model, name: string): Promise<(x: number, y: number) => number[]> {
  await saveModel(model, join(OUT, `${name}.pov`));
  run('povray', '-D', '+W240', '+H180', `+I${name}.pov`, `+O${name}.png`);
  const { width, height, pixels } = await loadImage(join(OUT, `${name}.png`));
  return (x, y) =>
    [0, 1, 2].map((channel) => pixels[(Math.floor(y * height) * width + Math.floor(x * width)) * 4 + channel]);
}

async function checkModel(model: Model, name: string): Promise<void> {
  await saveModel(model, join(OUT, `${name}.glb`));
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(join(OUT, `${name}.glb`))));
  const errors = issues.messages.filter(({ severity }) => severity === 0);
  check(errors.length === 0, `the Khronos validator reports ${errors[0]?.code}`);
  await render(model, name);
  if (!model.nodes.some(({ parts }) => parts.length > 0)) return;

  await saveModel(model, join(OUT, `${name}.obj`));
  const expected = measure(await loadModel(join(OUT, `${name}.obj`)));
  await checkWithAssimp(`${name}.obj`, expected, true);
  run('assimp', 'info', `${name}.glb`);
  // assimp 5.2 reads glTF lights, but fails an assertion when it exports a scene that has any.
  await saveModel(
    { ...model, nodes: model.nodes.map((node) => ({ ...node, light: undefined })) },
    join(OUT, 'unlit.glb'),
  );
  // It applies neither skins nor morph weights.
  await checkWithAssimp('unlit.glb', expected, !model.nodes.some(({ skin, morphWeights }) => skin ?? morphWeights));
}

/** From +Z, +X is on the right, +Y is up, a texture reads the right way round, and what is at −Z is hidden. */
async function checkUnmirrored(): Promise<void> {
  const place = (mesh: Mesh, material: Material, z: number): ModelNode => ({
    name: '',
    parent: -1,
    position: [0, 0, z],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
    parts: [{ mesh, material }],
  });
  const [red, green, blue, yellow] = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 0],
  ];
  const pixels = Uint8Array.from([red, green, blue, yellow].flatMap((color) => [...color, 255]));
  const colorMap = createTexture({ name: 'corners', width: 2, height: 2, pixels }, { magFilter: 'nearest' });
  const sign = createMesh({
    topology: 'quads',
    positions: [-2, -2, 0, 2, -2, 0, 2, 2, 0, -2, 2, 0],
    uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  });
  const nodes = [place(sign, createMaterial({ colorMap, unlit: true }), 0), place(boxMesh(), createMaterial(), -0.6)];
  const colorAt = await render({ name: 'sign', nodes, clips: [], colorations: [], warnings: [] }, 'sign');
  const seen = [colorAt(0.45, 0.4), colorAt(0.55, 0.44), colorAt(0.45, 0.56), colorAt(0.55, 0.6)];
  check(String(seen) === String([red, green, blue, yellow]), `POV-Ray shows the corners as ${seen.join(' | ')}`);
}

mkdirSync(OUT, { recursive: true });
await checkUnmirrored();
const wanted = new RegExp(process.argv[2] ?? '');
const files = readdirSync(dataPath(''), { recursive: true, encoding: 'utf8' }).filter(
  (file) => /\.(glb|gltf|obj)$/.test(file) && wanted.test(file),
);
const counts = { passed: 0, failed: 0, unloadable: 0 };
for (const file of files.sort()) {
  const model = await loadModel(dataPath(file)).catch((error) => {
    if (!(error instanceof FileError)) throw error;
    console.log(error.message);
    counts.unloadable++;
  });
  try {
    if (!model) continue;
    await checkModel(model, file.split(/[\\/]/).slice(-2).join('-').replace(/\W/g, '_').slice(-50));
    counts.passed++;
  } catch (error) {
    console.log(`${file}: ${(error as Error).message.slice(-600)}`);
    counts.failed++;
  }
}
console.log(counts);
process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
