// Text in the world, text that faces the camera, and text pinned to the
// screen.
import {
  pinToScreen,
  play,
  setParent,
  setPosition,
  setText,
  spawnModel,
  spawnText,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { createRobot } from '../art/robot.ts';
import { setStage } from '../art/stage.ts';

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 9, pitch: 0.2 });
  const title = spawnText(world, 'Tickwork', {
    size: 0.9,
    style: 'bold',
    color: PALETTE.coral,
    billboard: false,
  });
  setPosition(world, title, [0, 3, -1]);

  const robot = spawnModel(world, createRobot({ coat: PALETTE.teal }));
  play(world, robot, 'Idle');
  const tag = spawnText(world, 'Player 1', {
    size: 0.25,
    outline: 0.1,
    billboard: true,
  });
  setParent(world, tag, robot);
  setPosition(world, tag, [0, 2.15, 0]);

  const counter = spawnText(world, '', {
    size: 20,
    color: PALETTE.ink,
    pivot: [0, 1],
  });
  pinToScreen(world, counter, [0.04, 0.97]);
  app.addSystem('late', ({ time }) =>
    setText(world, counter, `Tick ${time.tick}`),
  );
}
