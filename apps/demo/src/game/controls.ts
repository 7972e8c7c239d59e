import { axisAction, buttonAction, defineActions, vectorAction } from 'tickwork';

export const Controls = defineActions(
  'Controls',
  {
    move: vectorAction('WASD', 'Arrows', 'LeftStick', 'Dpad', 'Joystick', 'TouchStick'),
    look: axisAction('RightStickX', { negative: 'KeyQ', positive: 'KeyE' }),
    jump: buttonAction('Space', 'PadSouth', 'Button0', 'Touch1'),
    walk: buttonAction('ShiftLeft'),
    rewind: buttonAction('KeyR', 'PadWest'),
    restart: buttonAction('Backspace', 'PadStart'),
  },
  { players: 2 },
);
