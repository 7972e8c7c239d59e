export { attachInput } from './attach.ts';
export { getBindings, resetBindings, setBindings } from './bindings.ts';
export type { ButtonState, HatState } from './button-state.ts';
export { DeviceInput, PointerInput } from './components.ts';
export { findBindingConflicts, type Binding, type BindingConflict } from './conflicts.ts';
export type { AxisName, ButtonName, ControlName, HatName, KeyName, WheelName } from './control-names.ts';
export {
  axisAction,
  buttonAction,
  defineActions,
  vectorAction,
  type Action,
  type ActionBindings,
  type ActionMap,
  type ActionMapOptions,
  type Actions,
  type VectorName,
} from './define-actions.ts';
export type { AxisReading, AxisSettings, DeviceKind, InputDevice } from './device.ts';
export {
  assignDevice,
  configureAxis,
  getAxisSettings,
  listDevices,
  setLocalPlayer,
  type ListDevicesOptions,
} from './devices.ts';
export { feedActions, type ActionValues } from './feed-actions.ts';
export { feedControl, feedPointer, unplugVirtualPads, type FeedOptions } from './feed.ts';
export { getInputEntities, type InputEntities } from './local-input.ts';
export { lockPointer, unlockPointer, type LockPointerOptions } from './pointer-lock.ts';
export {
  hasGamepad,
  listButtons,
  readAxis,
  readButton,
  readHat,
  readPointer,
  readTouches,
  readWheel,
  type PointerState,
  type ReadAxisOptions,
  type ReadInputOptions,
  type TouchState,
} from './read.ts';
export { rebind, type RebindOptions } from './rebind.ts';
export { formatDevice, readDevice, type DeviceState } from './report.ts';
export { rumble, type RumbleMotors, type RumbleOptions } from './rumble.ts';
export { addActions, readActions, type ActionStates } from './run-actions.ts';
export {
  loadInputSettings,
  persistInputSettings,
  resetInputSettings,
  saveInputSettings,
  type PersistInputOptions,
} from './settings-file.ts';
export type { InputSource } from './source.ts';
export { addTouchButton, addTouchStick, type TouchButtonOptions, type TouchStickOptions } from './touch-controls.ts';
