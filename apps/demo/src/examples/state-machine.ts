// The game sets parameters, and the machine chooses clips and fades. Click,
// tap or press Space to cheer.
import {
  addStateMachine,
  columns,
  defineStateMachine,
  getAnimationState,
  readButton,
  readPointer,
  setPosition,
  setText,
  spawnModel,
  spawnText,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { createRobot } from '../art/robot.ts';
import { setStage } from '../art/stage.ts';

const Mood = defineStateMachine('Mood', {
  parameters: { energy: 3, praise: 'trigger' },
  states: {
    running: { clip: 'Run' },
    tired: { clip: 'Slump', loop: 'clamp' },
    cheering: { clip: 'Cheer' },
  },
  transitions: [
    { on: 'praise', to: 'cheering' },
    { from: 'cheering', to: 'running', exitTime: 1 },
    {
      from: 'running',
      to: 'tired',
      when: ({ energy }) => energy <= 0,
      fade: 0.5,
    },
  ],
});

export default function (app: App): void {
  const { world } = app;
  setStage(app, { distance: 6, pitch: 0.2, target: [0, 1.2, 0] });
  addStateMachine(app, Mood);
  const robot = spawnModel(world, createRobot(), Mood);
  const label = spawnText(world, '', {
    size: 0.25,
    color: PALETTE.ink,
    billboard: true,
  });
  setPosition(world, label, [0, 2.4, 0]);

  app.addSystem('update', () => {
    const { energy, praise } = columns(world, Mood);
    energy[robot] -= world.time.step;
    if (readButton(world, 'Space').pressed || readPointer(world).pressed) {
      praise[robot] = 1;
      energy[robot] = 4;
    }
    setText(world, label, getAnimationState(world, robot, Mood));
  });
}
