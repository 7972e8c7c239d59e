import { isPad, type Control } from './controls.ts';
import { AXIS_WIDTH, MOTION_INVERTED, READINGS, type AxisSettings, type Device, type TunedAxis } from './device.ts';

/** A worn thumbstick rests up to this far out. */
const STICK_DEAD_ZONE = 0.15;
/** Triggers, wheels, pedals and flight sticks are more exact, and need their whole travel. */
const FINE_DEAD_ZONE = 0.05;
const DEFAULT_DIVIDER = 1000;

const clamp = (value: number, least: number): number => Math.max(least, Math.min(1, value));

/** The other axis of the stick that this one belongs to, if any. */
export function stickPartner(device: Device, { axis, name }: Control): Control | undefined {
  const numbered = device.layout === 'raw' && axis! < 2 && (device.kind === 'gamepad' || device.kind === 'stick');
  if (!numbered && !name.includes('Stick')) return undefined;
  return device.axisControls.find((other) => other.axis === (axis! ^ 1));
}

/** The settings in force. A stick's dead zone is radial until one of its axes is given its own. */
export function settingsOf(device: Device, control: Control): AxisSettings {
  const chosen = ({ name }: Control): Partial<AxisSettings> | undefined => device.settings.axes[name as 'Axis0'];
  const own = chosen(control);
  const partner = stickPartner(device, control);
  const thumb = device.kind === 'gamepad' && control.axisType === 'centered';
  const exact = control.axisType === 'motion' || control.axisType === 'position';
  const usual = exact ? 0 : thumb ? STICK_DEAD_ZONE : FINE_DEAD_ZONE;
  const radial = partner && (own?.deadZone ?? chosen(partner)?.deadZone) === undefined;
  const radialDeadZone = own?.radialDeadZone ?? (radial ? usual : 0);
  const deadZone = radial || radialDeadZone > 0 ? 0 : usual;
  return { deadZone, invert: false, divider: DEFAULT_DIVIDER, min: -1, center: 0, max: 1, ...own, radialDeadZone };
}

function tuneAxes(device: Device): TunedAxis[] {
  return device.axisControls.map((control) => ({
    ...settingsOf(device, control),
    control,
    partner: stickPartner(device, control)?.axis ?? -1,
  }));
}

function normalize(raw: number, { control, invert, divider, min, center, max }: TunedAxis): number {
  const range = control.axisType === 'motion' ? divider : raw < center ? center - min : max - center;
  const normalized = clamp((raw - center) / range, -1);
  return invert ? -normalized : normalized;
}

/** 0 up to the dead zone, and from there evenly to 1. */
function pastDeadZone(distance: number, deadZone: number): number {
  return clamp((distance - deadZone) / (1 - deadZone), 0);
}

function throttle(normalized: number, { control, invert, deadZone }: TunedAxis): number {
  const travel = control.axisType === 'trigger' ? normalized + +invert : (normalized + 1) / 2;
  // The dead zone is in the axis's own units, of which a centred axis has two from end to end.
  const margin = Math.min(0.49, control.axisType === 'trigger' ? deadZone : deadZone / 2);
  return clamp((travel - margin) / (1 - 2 * margin), 0);
}

/** Writes the four readings of each of the device's axes. Adding 0 keeps −0 out of the columns. */
export function measureAxes(device: Device, out: Float32Array): void {
  const tuned = (device.tuned ??= tuneAxes(device));
  out.fill(0);
  for (const tuning of tuned) {
    const axis = tuning.control.axis!;
    if (!(device.touched & (1 << axis))) continue;
    out[axis * AXIS_WIDTH + READINGS.raw] = device.raw[axis] + 0;
    out[axis * AXIS_WIDTH + READINGS.normalized] = normalize(device.raw[axis], tuning) + 0;
    if (tuning.invert && tuning.control.axisType === 'motion') out[MOTION_INVERTED + axis] = 1;
  }
  for (const tuning of tuned) {
    const { control, partner, deadZone, radialDeadZone } = tuning;
    if (!(device.touched & (1 << control.axis!))) continue;
    const at = control.axis! * AXIS_WIDTH;
    const normalized = out[at + READINGS.normalized];
    let distance = Math.abs(normalized);
    if (partner >= 0 && radialDeadZone > 0 && distance > 0) {
      const across = out[partner * AXIS_WIDTH + READINGS.normalized];
      const radius = Math.sqrt(normalized * normalized + across * across);
      distance *= pastDeadZone(radius, radialDeadZone) / radius;
    }
    out[at + READINGS.value] = Math.sign(normalized) * pastDeadZone(distance, deadZone) + 0;
    if (isPad(device.layout)) out[at + READINGS.throttle] = throttle(normalized, tuning);
  }
}
