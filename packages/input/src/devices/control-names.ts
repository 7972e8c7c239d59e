type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;

// A name's place in these lists is its place in the columns, and so in every replay: only ever append.
export const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
export const MODIFIER_KEYS = 'ShiftLeft ShiftRight ControlLeft ControlRight AltLeft AltRight MetaLeft MetaRight';
export const NAMED_KEYS =
  'Space Enter Escape Tab Backspace ArrowUp ArrowDown ArrowLeft ArrowRight Insert Delete Home End PageUp PageDown Backquote Minus Equal BracketLeft BracketRight Backslash Semicolon Quote Comma Period Slash CapsLock NumLock ScrollLock PrintScreen Pause ContextMenu NumpadAdd NumpadSubtract NumpadMultiply NumpadDivide NumpadDecimal NumpadEnter NumpadEqual NumpadComma IntlBackslash IntlRo IntlYen Convert NonConvert KanaMode Lang1 Lang2';
/** In the order of the bits of `MouseEvent.buttons`. */
export const MOUSE_BUTTONS = 'MouseLeft MouseRight MouseMiddle MouseBack MouseForward';
/** In the order of the W3C standard mapping. */
export const PAD_BUTTONS =
  'PadSouth PadEast PadWest PadNorth LeftBumper RightBumper LeftTrigger RightTrigger PadBack PadStart LeftStickClick RightStickClick DpadUp DpadDown DpadLeft DpadRight PadHome';
export const PAD_AXES = 'LeftStickX LeftStickY RightStickX RightStickY';
export const HAT_DIRECTIONS = 'Up Down Left Right';

type Digit = Characters<'0123456789'>;
type Finger = Characters<'01234'>;

/** A `KeyboardEvent.code`: a place on the keyboard, whatever the layout prints there. */
export type KeyName =
  | `Key${Characters<typeof LETTERS>}`
  | `${'Digit' | 'Numpad'}${Digit}`
  | `F${Exclude<Digit, '0'> | `1${Digit}` | `2${Finger}`}`
  | Words<typeof MODIFIER_KEYS | typeof NAMED_KEYS>;

export type HatName = 'Dpad' | `Hat${0 | 1 | 2 | 3}`;

export type ButtonName =
  | KeyName
  | Words<typeof MOUSE_BUTTONS | typeof PAD_BUTTONS>
  | `Touch${Finger}`
  | `Button${number}`
  | `${HatName}${Words<typeof HAT_DIRECTIONS>}`;

export type AxisName =
  | `${'Mouse' | 'TouchStick' | `Touch${Finger}`}${'X' | 'Y'}`
  | Words<typeof PAD_AXES>
  | `${'Left' | 'Right'}Trigger`
  | `Axis${Digit | `1${Finger | '5'}`}`;

export type WheelName = 'Wheel' | 'WheelX';

export type ControlName = ButtonName | AxisName | WheelName;
