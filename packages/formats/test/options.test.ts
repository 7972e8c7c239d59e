import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  encodeModel,
  encodePack,
  encodePng,
  loadImage,
  loadModel,
  loadPack,
  saveModel,
  savePack,
} from '../src/index.ts';
import { scratch } from './helpers.ts';
import { fourColors, quadModel, sampleModel } from './sample-model.ts';

const pack = (await encodeModel(quadModel(), 'pack')).bytes;
const png = encodePng(fourColors());

async function warningsOf(call) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await call();
  return warn.mock.calls.flat();
}

test.each([
  ['loadModel', 'scnee', 'scene', (options) => loadModel(pack, options)],
  ['loadImage', 'onprogress', 'onProgress', (options) => loadImage(png, options)],
  ['loadPack', 'singal', 'signal', (options) => loadPack(pack, options)],
  ['limits', 'pixel', 'pixels', (limits) => loadImage(png, { limits })],
  ['encodeModel', 'clips', 'clip', (options) => encodeModel(quadModel(), 'obj', options)],
  ['encodePack', 'model', 'models', (options) => encodePack(options)],
  ['saveModel', 'fromat', 'format', (options) => saveModel(quadModel(), join(scratch(), 'a.glb'), options)],
  ['savePack', 'texture', 'textures', (options) => savePack(options, join(scratch(), 'a.zip'))],
])('%s warns once of "%s", suggests "%s", and goes on', async (action, wrong, right, call) => {
  expect(await warningsOf(() => Promise.all([call({ [wrong]: 1 }), call({ [wrong]: 1 })]))).toEqual([
    expect.stringContaining(`${action}: there is no option "${wrong}". Did you mean "${right}"?`),
  ]);
});

test('options that one function hands to another set off no warning', async () => {
  const calls = async () => {
    await saveModel(sampleModel(), join(scratch(), 'a.bin'), { format: 'obj', clip: 0, time: 0.5 });
    await savePack(await loadPack(pack, { name: 'a.zip', limits: { files: 9 } }), join(scratch(), 'a.zip'));
  };
  expect((await warningsOf(calls)).filter((warning) => warning.includes('option'))).toEqual([]);
});
