import { fileURLToPath } from 'node:url';
import * as tickwork from 'tickwork';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { listExports } from '../../../tools/build/api/exports.ts';

const { boxMesh, createApp, createMesh, createModel, setCollider, setRigidBody, sphereMesh, Transform } = tickwork;
const OPTIONS_TYPE = /Options\b|Settings\b|^Partial</;

/** Every public function that has a parameter of options, with the types of the parameters up to it. Read from the source. */
const takers = listExports(fileURLToPath(new URL('../src/index.ts', import.meta.url))).flatMap(
  ({ name, declarations }) => {
    const { node, source } = declarations?.at(-1) ?? {};
    const types = (node?.params ?? []).map((parameter) => {
      const type = (parameter.left ?? parameter).typeAnnotation?.typeAnnotation;
      return type ? source.slice(type.start, type.end) : '';
    });
    const at = types.findLastIndex((type) => OPTIONS_TYPE.test(type));
    return at < 0 || node.type !== 'FunctionDeclaration' ? [] : [{ name, types: types.slice(0, at) }];
  },
);

/** What a function needs among its options before it looks at the rest. */
const REQUIRED = { setCollider: { shape: 'box' } };

/** `query` ignores bitECS's modifiers on purpose. */
const EXEMPT = ['query'];

let app;
let warn;
beforeAll(async () => {
  app = await createApp();
  app.use(tickwork.audioPlugin);
});
afterEach(() => warn?.mockRestore());

/** Its last joint and its clip go by the sample of a string. */
function createRig() {
  const clip = tickwork.createClip('text', [{ target: 'text', property: 'position', times: [0], values: [0, 1, 0] }]);
  const joints = [{ name: 'a' }, { name: 'b', parent: 'a' }, { name: 'text', parent: 'b' }];
  return tickwork.createSkinnedModel({ joints, parts: [{ mesh: boxMesh() }], clips: [clip] });
}

const SAMPLES = {
  App: () => app,
  World: () => app.world,
  Entity: () => tickwork.spawnModel(app.world, createRig(), tickwork.Camera),
  Canvas: () => ({ getContext: () => null }),
  Mesh: boxMesh,
  'State<Value>': () => tickwork.defineState('Mode', ['text']),
  'NoInfer<Value>': () => 'text',
  Model: createRig,
  Skeleton: createRig,
  Clip: () => createRig().clips[0],
  ClipRef: () => 'text',
  Keyframes: () => tickwork.createKeyframes('text'),
  Material: tickwork.createMaterial,
  Sound: () => tickwork.createSound({ samples: new Float32Array(8) }),
  Volume: () => tickwork.sphere.create(),
  Vec3Like: () => [0, 1, 0],
  RoundShape: () => ({ shape: 'sphere', center: [0, 0, 0], radius: 1 }),
  HotModule: () => ({ data: {}, dispose() {}, accept() {}, on() {} }),
  InputDevice: () => tickwork.listDevices(app.world).find(({ kind }) => kind === 'mouse'),
  AxisName: () => 'MouseX',
  ButtonName: () => 'Space',
  ControlName: () => 'Space',
  ModelFormat: () => 'glb',
  'Component<Schema>': () => Transform,
  'keyof Schema & string': () => 'x',
  'ArrayLike<number>': () => [0, 1, 0],
  'readonly TrackOptions[]': () => [],
  'Readonly<Record<string, number>>': () => ({ text: 1 }),
  number: () => 1,
  string: () => 'text',
};

/** For a function that wants more of an argument than its type says. */
const ARGUMENTS = { setText: () => [app.world, tickwork.spawnText(app.world, 'old'), 'new'] };

const sampleOf = (type) => SAMPLES[type.split(' | ').find((member) => member in SAMPLES)]?.();

/** All that a call prints as a warning or throws. */
async function complaintsOf(call) {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const thrown = await (async () => call())().then(
    () => [],
    (error) => [error.message],
  );
  return [...warn.mock.calls.flat(), ...thrown];
}

describe('a misspelt option', () => {
  it('is looked for in a hundred functions', () => expect(takers.length).toBeGreaterThan(90));

  it.each(takers.filter(({ name }) => !EXEMPT.includes(name)))('is named by $name', async ({ name, types }) => {
    const options = { ...REQUIRED[name], [`stray_${name}`]: 1 };
    const given = ARGUMENTS[name]?.() ?? types.map(sampleOf);
    const complaints = await complaintsOf(() => Reflect.get(tickwork, name)(...given, options));
    expect(complaints.join('\n')).toContain(`"stray_${name}"`);
  });

  it('is warned of once, with the nearest name, where a release let it pass', async () => {
    const meshes = [];
    const complaints = await complaintsOf(() => meshes.push(sphereMesh({ raduis: 2 }), sphereMesh({ raduis: 3 })));
    expect(complaints).toEqual([
      'sphereMesh: there is no option "raduis". Did you mean "radius"? There are: radius, slices, stacks.',
    ]);
    expect(meshes[0]).toEqual(sphereMesh());
  });

  it.each([
    ['ticksPerSecond', async () => (await createApp({ tickRate: 30 })).dispose()],
    ['before', () => app.addSystem('update', () => {}, { befor: 'x' })],
    ['after', () => app.addStage('mine', { afer: 'update' })],
    [
      'positions',
      () => createMesh({ positions: [0, 0, 0], topology: 'points', morphTargets: [{ position: [0, 1, 0] }] }),
    ],
    ['lockRotation', () => setRigidBody(app.world, sampleOf('Entity'), { lockRotaton: 'xz' })],
    ['radius', () => setCollider(app.world, sampleOf('Entity'), { shape: 'sphere', radus: 1 })],
    ['children', () => createModel({ childern: [] })],
    ['wireframe', () => tickwork.setSceneState(app.world, sampleOf('Entity'), { wirefame: true })],
    ['near', () => tickwork.addComponent(app.world, sampleOf('Entity'), tickwork.Camera, { naer: 1 })],
  ])('leads to "%s"', async (meant, call) => {
    expect((await complaintsOf(call))[0]).toContain(`Did you mean "${meant}"?`);
  });

  it('is not found in a whole mesh or material that stands as options', async () => {
    const copy = () => [createMesh(boxMesh()), tickwork.createMaterial({ ...tickwork.createMaterial() })];
    expect(await complaintsOf(copy)).toEqual([]);
  });
});
