import * as t from 'tickwork';
import { addInspectorPanel } from 'tickwork/plugin';

const Spinner = t.defineComponent('Spinner', {
  speed: t.f32(1),
  turns: t.u8(),
  laps: t.u32(),
  friend: t.entityRef(),
  path: t.list(t.f32),
});

let app: t.App;
let inspector: t.Inspector;

export async function start(crowd: number) {
  app?.dispose();
  const canvas = document.createElement('canvas');
  canvas.style.cssText = 'position: fixed; inset: 0; width: 100%; height: 100%';
  document.body.replaceChildren(canvas);
  // A software GPU would take most of the test's time at full size.
  app = await t.createApp({ canvas, capacity: crowd + 64, display: { pixelRatio: 0.25, msaa: false, shadows: false } });
  inspector = app.use(t.inspectorPlugin);
  const { world } = app;
  t.spawnCamera(world, { position: [0, 3, 8], target: [0, 0.5, 0] });
  const put = (name: string, color: number[], position: number[], parent: number | null = null) => {
    const entity = t.spawnMesh(world, t.boxMesh(), t.createMaterial({ color }));
    t.setName(world, entity, name);
    t.setPosition(world, entity, position);
    t.setParent(world, entity, parent);
    return entity;
  };
  const ground = put('Ground', [0.2, 0.35, 0.15], [0, -0.1, 0]);
  t.setScale(world, ground, [40, 0.2, 40]);
  const tower = put('Tower', [0.6, 0.55, 0.5], [0, 0.5, 0]);
  const lantern = put('Lantern', [0.9, 0.3, 0.1], [0, 1.2, 0], tower);
  put('<img src=x onerror=console.error(1)>', [0.2, 0.3, 0.9], [-2, 0.5, -1]);
  t.addComponent(world, lantern, Spinner, { friend: tower, path: Array.from({ length: 40 }, (_, at) => at / 4) });
  for (let index = 0; index < crowd; index++) t.setName(world, t.spawn(world, t.Transform), `Villager ${index}`);
  app.addSystem('update', function spin() {
    const angle = world.time.elapsed * t.columns(world, Spinner).speed[lantern];
    t.setRotation(world, lantern, t.quat.fromEuler(0, angle, 0));
  });
  app.addSystem('update', function countLaps() {
    const { speed, laps } = t.columns(world, Spinner);
    laps[lantern]++;
    if (speed[lantern] === 13) throw new Error('<b>unlucky</b>');
  });
  app.addSystem('frame', function showSpeed() {
    if (t.columns(world, Spinner).speed[lantern] === 666) throw new Error('too fast to show');
  });
  await t.whenDrawn(app);
  app.clock.maxFrameRate = 15;
  app.start();
  return { tower, lantern };
}

export function state(entity = 1) {
  const { world, clock } = app;
  return {
    tick: world.time.tick,
    hash: t.hashWorld(world),
    paused: clock.paused,
    isOpen: inspector.isOpen,
    selected: inspector.selected,
    name: t.getName(world, entity),
    speed: t.columns(world, Spinner).speed[entity],
    laps: t.columns(world, Spinner).laps[entity],
    drawn: t.hasComponent(world, entity, t.Transform) && [...t.getDrawnPosition(world, entity)],
  };
}

const Door = t.defineComponent('Door', {
  locked: t.bool(true),
  style: t.choice(['oak', 'iron', 'glass']),
  sign: t.text(),
  opener: t.entityRef(),
  handle: t.assetRef(),
});
const Glow = t.defineComponent('Glow', { level: t.f32(1) }, { local: true });

export function addDoor() {
  const { world } = app;
  const door = t.spawnMesh(world, t.boxMesh(), t.createMaterial({ name: 'paint' }), Door({ sign: 'Keep out' }), Glow);
  const marker = t.spawnMesh(world, t.sphereMesh(), null, t.Local);
  t.setName(world, door, 'Gate');
  t.setName(world, marker, 'Marker');
  t.setPosition(world, door, [2, 0.5, 0]);
  t.setPosition(world, marker, [0, 1, 0]);
  t.setParent(world, marker, door);
  return { door, marker, paint: t.columns(world, t.MeshRef).material[door] };
}

export function readDoor(door: number) {
  const { sign, ...numbers } = t.columns(app.world, Door);
  const entries = Object.entries(numbers).map(([name, column]) => [name, column[door]]);
  return { ...Object.fromEntries(entries), sign: sign.get(door) };
}

let removePanels: (() => void)[] = [];

export function addPanels() {
  const { world } = app;
  const spinners = addInspectorPanel(world, {
    title: 'Spinners',
    update(element, context) {
      if (!element.firstChild) {
        const button = Object.assign(document.createElement('button'), { textContent: 'Stop it' });
        button.onclick = () => {
          t.columns(world, Spinner).speed[context.selected!] = 0;
          context.noteEdit();
        };
        element.append(document.createElement('p'), button);
      }
      element.firstChild!.textContent = `Selected: ${context.selected && t.getName(world, context.selected)}`;
    },
  });
  const broken = addInspectorPanel(world, {
    title: 'Broken',
    update() {
      throw new Error('out of order');
    },
  });
  removePanels = [spinners, broken];
}

export const dropPanels = () => removePanels.forEach((remove) => remove());
export const onScreen = (entity: number) => t.worldToScreen(app.world, t.getWorldPosition(app.world, entity));
export const step = (ticks: number) => app.step(ticks);
export const select = (entity: number) => inspector.select(entity);
export const setPaused = (paused: boolean) => void (app.clock.paused = paused);
export const setSpeed = (entity: number, speed: number) => void (t.columns(app.world, Spinner).speed[entity] = speed);
export const despawn = (entity: number) => t.despawn(app.world, entity);
export const dispose = () => app.dispose();
