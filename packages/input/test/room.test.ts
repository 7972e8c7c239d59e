import * as t from 'tickwork';
import { expect, test } from 'vitest';

test('the columns of devices are short, until an entity with a high id needs them', async () => {
  const [app, other] = await Promise.all([t.createApp(), t.createApp()]);
  const { world } = app;
  expect(t.columns(world, t.DeviceInput).pad.length).toBe(128);
  for (let made = 0; made < 300; made++) t.spawn(world);
  const far = t.spawn(world, t.DeviceInput({ pad: 2 }));
  t.feedControl(world, 'Space', 1);
  app.step();
  t.restore(other.world, t.snapshot(world));
  expect([t.columns(other.world, t.DeviceInput).pad[far], t.readButton(other.world, 'Space').held]).toEqual([2, true]);
  for (const each of [app, other]) each.dispose();
});
