// One line adds the inspector. Press the ` key or the button, then search
// the tree, edit any component, see what each system costs, or scrub back
// in time.
import {
  addComponent,
  columns,
  createMaterial,
  defineComponent,
  exact,
  f32,
  icosahedronMesh,
  inspectorPlugin,
  query,
  setName,
  setPosition,
  spawnMesh,
  Transform,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';
import { button } from '../page/dom.ts';

const Hover = defineComponent('Hover', { height: f32(1.5), rate: f32(2) });

export default function (app: App): void {
  const { world } = app;
  const inspector = app.use(inspectorPlugin);
  const open = button('Open the inspector', () => void inspector.open());
  document.querySelector('figure')!.append(open);
  setStage(app);
  const mesh = icosahedronMesh({ radius: 0.7 });
  (['coral', 'brass', 'teal'] as const).forEach((name, index) => {
    const gem = spawnMesh(
      world,
      mesh,
      createMaterial({ color: PALETTE[name] }),
    );
    setName(world, gem, `The ${name} one`);
    setPosition(world, gem, [(index - 1) * 2, 0, 0]);
    addComponent(world, gem, Hover, { rate: 1 + index });
  });
  app.addSystem('update', function hover({ time }) {
    const { y } = columns(world, Transform);
    const { height, rate } = columns(world, Hover);
    for (const gem of query(world, [Hover]))
      y[gem] = height[gem] + 0.5 * exact.sin(rate[gem] * time.elapsed);
  });
}
