import { readdirSync, readFileSync } from 'node:fs';
import { Box3, AnimationMixer } from 'three';
import { describe, expect, test } from 'vitest';
import { dataPath, lacksData, loadWithThree } from '@tickwork/testing';
import { createFolder, expectFailure } from './command.ts';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n';
const FOX = dataPath('gltf/Fox/glTF-Binary/Fox.glb');

test('help and the version go to stdout, and a wrong line has exit code 2', async () => {
  const { run } = createFolder();
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url)));
  expect(await run(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  expect(await run(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('convert IN OUT') });
  expect(await run(['render', '-h'])).toMatchObject({ code: 0, stdout: expect.stringContaining('--camera X,Y,Z') });
  expectFailure(await run([]), /a command is needed/, 2);
  expectFailure(await run(['draw']), /no command "draw"/, 2);
  expectFailure(await run(['render', 'a.obj', '-o', 'a.jpg']), /must end in \.png/, 2);
});

test('info prints only JSON when asked, with the warnings inside it', async () => {
  const { run } = createFolder({ 'a b.obj': `mtllib gone.mtl\n${TRIANGLE}` });
  const { stdout, stderr } = await run(['info', 'a b.obj', '--json']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    triangles: 1,
    vertices: 3,
    bounds: { min: [0, 0, 0], max: [1, 2, 0] },
    joints: 0,
    clips: [],
    warnings: [expect.stringContaining('gone.mtl')],
  });
  expect((await run(['info', 'a b.obj'])).stdout).toMatch(/Size +1 × 2 × 0\n/);
});

test('convert takes an encoding, and keeps the digits of a model far from the origin', async () => {
  const far = 'v 500000.01 4000000.01 10\nv 500000.11 4000000.01 10\nv 500000.01 4000000.11 10\nf 1 2 3\n';
  const { run, at } = createFolder({ 'a.obj': Buffer.from(`o \xfd\n${far}`, 'latin1') });
  expect(await run(['convert', 'a.obj', 'b.obj', '--encoding', 'cp1251'])).toMatchObject({ code: 0, stderr: '' });
  expect(readFileSync(at('b.obj'), 'utf8')).toContain(`o э\nusemtl material\n${far}`);
  expect((await run(['info', 'b.obj'])).stdout).toContain('(500000.01, 4000000.01, 10) to (500000.11, 4000000.11, 10)');
  expectFailure(await run(['info', 'a.obj', '--encoding', 'sjs']), /^a\.obj: there is no encoding "sjs"/);
});

test.each([
  [['info', 'gone.glb', '--json'], /^gone\.glb: no such file/],
  [['view', 'gone.ts'], /^gone\.ts: no such file/],
  [['view', 'bad.obj'], /^bad\.obj:5: /],
  [['render', 'notes.glb', '-o', 'out.png'], /^notes\.glb: this is not a glTF/],
  [['render', 'good.obj', '-o', 'gone/out.png'], /^gone\/out\.png: cannot be written/],
  [['convert', 'bad.obj', 'old.glb'], /^bad\.obj:5: /],
  [['convert', 'good.obj', 'out.fbx'], /^out\.fbx: the extension must be/],
  [['convert', 'good.obj', 'old.glb', '--clip', 'Walk'], /^good\.obj: there is no clip "Walk"; the model has none/],
  [['convert', 'good.obj', 'old.obj'], /^old\.mtl: cannot be written/],
])('%j fails in one line, and changes no file', async (args, message) => {
  const old = { 'old.glb': 'old', 'old.obj': 'old', 'old.mtl/in-the-way': '' };
  const folder = createFolder({
    'good.obj': TRIANGLE,
    'bad.obj': `${TRIANGLE}f 1 2 9\n`,
    'notes.glb': 'hello',
    ...old,
  });
  const before = readdirSync(folder.path);
  expectFailure(await folder.run(args), message);
  expect(readdirSync(folder.path)).toEqual(before);
  for (const name of ['old.glb', 'old.obj']) expect(readFileSync(folder.at(name), 'utf8')).toBe('old');
});

describe.skipIf(lacksData())('with real files', () => {
  test('info and convert pose the Fox as three.js does', async () => {
    const { scene, animations } = await loadWithThree(FOX);
    const mixer = new AnimationMixer(scene);
    mixer.clipAction(animations[2]).play();
    mixer.setTime(0.4);
    scene.updateMatrixWorld(true);
    const box = new Box3().setFromObject(scene, true);

    const { run } = createFolder();
    const info = async (...args) => JSON.parse((await run(['info', '--json', ...args])).stdout);
    const posed = await info(FOX, '--clip', 'Run', '--time', '0.4');
    expect(posed).toMatchObject({
      triangles: 576,
      joints: 24,
      clips: animations.map(({ name, duration }) => ({ name, duration })),
    });
    expect((await run(['convert', FOX, 'fox.obj', '--clip', '2', '--time', '0.4'])).stdout).toMatch(
      /^Wrote fox.obj\n.*\.png\nWrote fox.mtl\n$/,
    );
    for (const { bounds } of [posed, await info('fox.obj')])
      expect(bounds).toEqual({
        min: [...box.min].map((value) => expect.closeTo(value, 1)),
        max: [...box.max].map((value) => expect.closeTo(value, 1)),
      });
  });

  test('a cut-off file is named, and --scene picks a scene', async () => {
    const { run } = createFolder({ 'cut.glb': readFileSync(FOX).subarray(0, 5000) });
    expectFailure(await run(['info', 'cut.glb']), /^cut\.glb: the file is cut off/);
    const scenes = dataPath('gltf/MultipleScenes/glTF/MultipleScenes.gltf');
    expect((await run(['info', scenes])).stdout).toMatch(/Triangles +2\n/);
    expect((await run(['info', scenes, '--scene', '0'])).stdout).toMatch(/Triangles +1\n/);
  });
});
