// A game that makes an asset of every kind while it is played.
import * as t from 'tickwork';

export const Carries = t.defineComponent('Carries', { things: t.list(t.assetRef) });

function createWorm() {
  const wag = t.createClip('Wag', [
    { target: 'tail', property: 'position', times: [0, 1], values: [0, 0, 0, 2, 0, 0] },
  ]);
  return t.createSkinnedModel({
    name: 'worm',
    joints: [{ name: 'head' }, { name: 'tail', parent: 'head', position: [0, 1, 0] }],
    parts: [{ mesh: t.boxMesh(), joints: 'tail' }],
    clips: [wag],
  });
}

function makeEverything(world) {
  const spawnNamed = (name, entity) => (t.setName(world, entity, name), entity);
  const shade = t.random(world);
  const pixels = new Uint8Array(128 * 128 * 4).map((_, at) => at * shade);
  const colorMap = t.createTexture({ name: '', width: 128, height: 128, pixels }, { wrapU: 'mirror' });
  const hill = t.sphereMesh({ radius: 1 + shade, slices: 48, stacks: 32 });
  const ground = spawnNamed('hill', t.spawnMesh(world, hill, t.createMaterial({ color: [shade, 0, 0], colorMap })));
  t.setSceneState(world, ground, { fog: t.createFog({ near: shade, far: Infinity }) });
  t.setTextures(world, ground, { emissiveMap: colorMap });

  const door = spawnNamed('door', t.spawn(world, t.Transform));
  t.setPosition(world, door, [shade, 5, 0]);
  const swing = t.createClip(
    'Swing',
    [{ target: 'door', property: 'scale', times: [0, 1], values: [1, 1, 1, 1, 3, shade] }],
    {
      events: [{ name: 'creak', time: 0.5 }],
      fields: [{ component: t.Transform, field: 'z', times: [0, 1], values: [0, 4], easings: 'quad-in' }],
    },
  );
  t.addAnimator(world, door, { clips: [swing, t.createClip('Shut', [], { duration: 2 })] });
  t.play(world, door, 'Swing');
  t.play(world, spawnNamed('player', t.spawnModel(world, createWorm())), 'Wag');

  const cart = t.createModel({ name: 'cart', mesh: t.boxMesh(), colorations: { red: { color: [1, 0, shade] } } });
  spawnNamed('driven', t.spawnModel(world, cart));
  const things = [{ loot: ['sword', shade], odds: new Float32Array([0.5]) }, createWorm()];
  t.addComponent(world, ground, Carries, { things: things.map((thing) => t.getAssetId(world, thing)) });
}

/** Uses what only whole copies of the assets can give. */
function useEverything(world) {
  t.play(world, t.findByName(world, 'door'), 'Shut', { fade: 0.5 });
  t.setColoration(world, t.findByName(world, 'driven'), 'red');
  const [data, model] = [...t.columns(world, Carries).things.get(t.findByName(world, 'hill'))].map((id) =>
    t.getAsset(world, id),
  );
  const pet = t.spawnModel(world, model);
  t.play(world, pet, 'Wag');
  t.setPosition(world, pet, [data.loot[1], t.raycast(world, [0.3, 9, -0.6], [0, -1, 0]).distance, data.odds[0]]);
}

export async function createPlayedGame() {
  const app = await t.createApp({ capacity: 200, seed: 3 });
  t.columns(app.world, Carries);
  app.addSystem('update', function act(world) {
    if (world.time.tick === 3) makeEverything(world);
    if (world.time.tick === 20) useEverything(world);
  });
  return app;
}

export async function hashAfterLoading(bytes, ticks) {
  const app = await createPlayedGame();
  t.loadGame(app.world, Uint8Array.from(bytes));
  app.step(ticks);
  return t.hashWorld(app.world);
}
