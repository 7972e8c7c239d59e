import * as t from 'tickwork';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';

let app, world, mesh, camera, label;
beforeAll(async () => {
  app = await t.createApp();
  ({ world } = app);
  [mesh, camera, label] = [t.spawnMesh(world, t.boxMesh()), t.spawnCamera(world), t.spawnText(world, '')];
  return app.dispose;
});
afterEach(() => vi.restoreAllMocks());

const sky = { zenith: [0, 0, 1], horizon: [1, 1, 1], ground: [0, 0, 0] };

test.each([
  ['spawnSprite', 'regoin', 'region', (o) => t.spawnSprite(world, t.createMaterial(), { size: 2, ...o })],
  ['spawnText', 'colour', 'color', (o) => t.spawnText(world, '', { size: 2, ...o })],
  ['setText', 'alignn', 'align', (o) => t.setText(world, label, '', { size: 2, ...o })],
  ['drawLine', 'widht', 'width', (o) => t.drawLine(world, [0, 0, 0], [1, 1, 1], { onTop: true, ...o })],
  ['drawVolume', 'ontop', 'onTop', (o) => t.drawVolume(world, t.getWorldBounds(world, mesh), { width: 2, ...o })],
  ['drawBounds', 'colour', 'color', (o) => t.drawBounds(world, mesh, { width: 2, ...o })],
  ['drawSkeleton', 'colour', 'color', (o) => t.drawSkeleton(world, mesh, { width: 2, ...o })],
  ['drawNormals', 'lenght', 'length', (o) => t.drawNormals(world, mesh, { length: 2, ...o })],
  ['drawFrustum', 'farr', 'far', (o) => t.drawFrustum(world, camera, { far: 2, ...o })],
  ['orbitCamera', 'distnce', 'distance', (o) => t.orbitCamera(app, { camera, yaw: 1, ...o })],
  ['flyCamera', 'sped', 'speed', (o) => t.flyCamera(app, { camera, ...o })],
  ['createRenderTexture', 'wrapu', 'wrapU', (o) => t.createRenderTexture(4, 4, { magFilter: 'nearest', ...o })],
  ['createShaderMaterial', 'unifroms', 'uniforms', (o) => t.createShaderMaterial({ wgsl: '', unlit: true, ...o })],
  ['setDetailLevels', 'mehs', 'mesh', (o) => t.setDetailLevels(world, mesh, [{ distance: 1, mesh: null, ...o }])],
  ['setDrawHook', 'aftr', 'after', (o) => t.setDrawHook(world, mesh, { before() {}, calls: 0, ...o })],
  ['setDisplay: sky', 'zenit', 'zenith', (o) => t.setDisplay(world, { sky: { ...sky, ...o } })],
])('%s warns once of "%s", and of nothing that is spelt right', (name, wrong, right, call) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  call({});
  expect(warn.mock.calls).toEqual([]);
  for (let time = 0; time < 2; time++) call({ [wrong]: () => {} });
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining(`${name}: there is no option "${wrong}". Did you mean "${right}"?`)],
  ]);
});
