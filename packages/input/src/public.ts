export { attachInput } from './browser/attach.ts';
export { getBindings, resetBindings, setBindings } from './bindings/bindings.ts';
export type { ButtonState, HatState } from './tick/button-state.ts';
export { DeviceInput, PointerInput } from './tick/components.ts';
export { findBindingConflicts, type Binding, type BindingConflict } from './bindings/conflicts.ts';
export type { AxisName, ButtonName, ControlName, HatName, KeyName, WheelName } from './devices/control-names.ts';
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
} from './actions/define-actions.ts';
export type { AxisReading, AxisSettings, DeviceKind, InputDevice } from './devices/device.ts';
export {
  assignDevice,
  configureAxis,
  getAxisSettings,
  listDevices,
  setLocalPlayer,
  type ListDevicesOptions,
} from './devices/devices.ts';
export { feedActions, type ActionValues } from './actions/feed-actions.ts';
export { feedControl, feedPointer, unplugVirtualPads, type FeedOptions } from './tick/feed.ts';
export { getInputEntities, type InputEntities } from './local-input.ts';
export { lockPointer, unlockPointer, type LockPointerOptions } from './browser/pointer-lock.ts';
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
} from './tick/read.ts';
export { rebind, type RebindOptions } from './bindings/rebind.ts';
export { formatDevice, readDevice, type DeviceState } from './devices/report.ts';
export { rumble, type RumbleMotors, type RumbleOptions } from './devices/rumble.ts';
export { addActions, readActions, type ActionStates } from './actions/run-actions.ts';
export {
  loadInputSettings,
  persistInputSettings,
  resetInputSettings,
  saveInputSettings,
  type PersistInputOptions,
} from './bindings/settings-file.ts';
export type { InputSource } from './actions/source.ts';
export {
  addTouchButton,
  addTouchStick,
  type TouchButtonOptions,
  type TouchStickOptions,
} from './browser/touch-controls.ts';
