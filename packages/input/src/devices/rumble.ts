import { describeUnknownOption, onceInTick, perWorld, warnOptionNames, type World } from '@tickwork/core';
import type { Device, InputDevice } from './device.ts';
import { deviceOf } from './devices.ts';
import { checkPlayer, localInputOf, undoOnDispose } from '../local-input.ts';

/** Each from 0 to 1. A motor that is left out is still. */
export interface RumbleMotors {
  /** The heavy, slow motor. */
  strong?: number;
  /** The light, fast one. */
  weak?: number;
  leftTrigger?: number;
  rightTrigger?: number;
}

export interface RumbleOptions {
  /** The default is 0.2, and browsers allow 5 at most. */
  seconds?: number;
  /** Only this player's pads. The default is all that have a player. */
  player?: number;
  /** Only this device. */
  device?: InputDevice;
}

/** What browsers offer, of which any part may be missing. */
interface Actuator {
  type?: string;
  effects?: readonly string[];
  playEffect?(type: string, parameters: object): Promise<unknown>;
  pulse?(strength: number, milliseconds: number): Promise<unknown>;
}

interface Haptics {
  vibrationActuator?: Actuator | null;
  hapticActuators?: readonly Actuator[];
}

const MAX_SECONDS = 5;
const STILL: Required<RumbleMotors> = { strong: 0, weak: 0, leftTrigger: 0, rightTrigger: 0 };

function start(haptics: Haptics, motors: Required<RumbleMotors>, duration: number): unknown[] {
  const { strong, weak, leftTrigger, rightTrigger } = motors;
  const { vibrationActuator: actuator, hapticActuators = [] } = haptics;
  const effects = actuator?.effects ?? ['dual-rumble'];
  const wantsTriggers = leftTrigger + rightTrigger > 0 || !effects.includes('dual-rumble');
  const effect = wantsTriggers && effects.includes('trigger-rumble') ? 'trigger-rumble' : 'dual-rumble';
  if (actuator?.playEffect && (effects.length === 0 || effects.includes(effect))) {
    const triggers = effect === 'trigger-rumble' && { leftTrigger, rightTrigger };
    return [actuator.playEffect(effect, { duration, strongMagnitude: strong, weakMagnitude: weak, ...triggers })];
  }
  const simple = hapticActuators.length > 0 ? [...hapticActuators] : [actuator];
  const strengths = simple.length > 1 ? [strong, weak] : [];
  return simple.map((motor, index) => motor?.pulse?.(strengths[index] ?? (strong + weak) / 2, duration));
}

async function play({ gamepad }: Device, motors: Required<RumbleMotors>, seconds: number): Promise<void> {
  try {
    await Promise.all(start(gamepad as Haptics, motors, Math.min(seconds, MAX_SECONDS) * 1000));
  } catch {
    // A hidden page and a pad without motors refuse, and neither is the game's fault.
  }
}

/** The pads that have rumbled, which `dispose` stills. */
const rumbledPads = /* @__PURE__ */ perWorld((world) => {
  const pads = new Set<Device>();
  undoOnDispose(localInputOf(world), () => pads.forEach((pad) => void play(pad, STILL, 0)));
  return pads;
});

function motorsOf(strength: number | RumbleMotors): Required<RumbleMotors> {
  const given = typeof strength === 'object' ? strength : { strong: strength ?? NaN, weak: strength };
  const motors = { ...STILL };
  for (const [name, value = 0] of Object.entries(given ?? {})) {
    if (!Object.hasOwn(STILL, name))
      throw new Error(describeUnknownOption('rumble', name, Object.keys(STILL), 'motor'));
    if (!Number.isFinite(value)) throw new Error(`rumble: a strength is a number from 0 to 1, not ${String(value)}.`);
    motors[name as keyof RumbleMotors] = Math.max(0, Math.min(1, value));
  }
  return motors;
}

/** Shakes pads that can, in place of any earlier rumble: 0 stops it. A tick rumbles once, however often it runs. */
export function rumble(world: World, strength: number | RumbleMotors, options: RumbleOptions = {}): void {
  warnOptionNames('rumble', options, ['seconds', 'player', 'device']);
  const { seconds = 0.2, player, device } = options;
  const motors = motorsOf(strength);
  if (!(seconds >= 0)) throw new Error(`rumble: seconds must be 0 or more, not ${String(seconds)}.`);
  if (player !== undefined) checkPlayer(player, 'rumble');
  const { devices, localPlayer } = localInputOf(world);
  const isMeant = ({ players }: Device): boolean =>
    players.length > 0 &&
    (player === undefined || (localPlayer === undefined ? players.includes(player) : player === localPlayer));
  const pads = device ? [deviceOf(world, device, 'rumble')] : devices.filter(isMeant);
  const still = (): void => pads.forEach((pad) => pad.gamepad && void play(pad, STILL, 0));
  const key = `rumble ${Object.values(motors).join()} ${seconds} ${player}`;
  if (!onceInTick(world, key, { cancelled: still })) return;
  for (const pad of pads) {
    if (!pad.connected || !pad.gamepad) continue;
    rumbledPads(world).add(pad);
    void play(pad, motors, seconds);
  }
}
