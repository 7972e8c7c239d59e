// Each clip is a function from its phase to a stance. Legs are solved from where the feet must be, so a planted foot
// moves back at exactly the clip's speed over the ground.
import {
  addClipEvent,
  buildClip,
  createBlendSpace,
  createKeyframes,
  exact,
  quat,
  setKey,
  type Clip,
  type Keyframes,
} from 'tickwork';

/** Metres: the thigh and the shin are each one `LEG_BONE`. */
export const LEG_BONE = 0.33;
export const ANKLE_HEIGHT = 0.1;

/** Metres a second that the gaits are made for. */
export const WALK_SPEED = 1.3;
export const RUN_SPEED = 5.2;

const TURN = 2 * Math.PI;
const FRAMES = 48;

interface Side {
  /** Where the foot is: ahead of the hips, and off the ground. */
  ahead: number;
  lift: number;
  /** Radians: the arm forwards, the arm out to the side, and the bend of the elbow. */
  swing: number;
  spread: number;
  elbow: number;
}

interface Stance {
  hipHeight: number;
  lean: number;
  twist: number;
  gaze: number;
  /** The phase is half a cycle later for the right side. */
  side(phase: number): Side;
}

interface Gait {
  speed: number;
  duration: number;
  /** The part of the cycle that a foot spends on the ground. */
  contact: number;
  lift: number;
  hipHeight: number;
  /** Above 0 the hips are highest over the planted foot, as in a walk. Below 0 they are lowest there, as in a run. */
  bob: number;
  lean: number;
  swing: number;
  elbow: number;
}

const wave = (phase: number): number => exact.sin(phase * TURN);

function keySide(keys: Keyframes, time: number, suffix: 'L' | 'R', hipHeight: number, side: Side): void {
  const below = hipHeight - ANKLE_HEIGHT - side.lift;
  const bend = exact.acos(Math.min(1, exact.hypot(side.ahead, below) / (2 * LEG_BONE)));
  const aim = exact.atan2(side.ahead, below);
  const turn = (joint: string, x: number, z = 0): void =>
    setKey(keys, joint + suffix, time, { rotation: quat.fromEuler(x, 0, z) });
  turn('thigh', -aim - bend);
  turn('shin', 2 * bend);
  turn('foot', aim - bend + side.lift * 2);
  turn('arm', -side.swing, suffix === 'L' ? side.spread : -side.spread);
  turn('forearm', -side.elbow);
}

function keyStances(name: string, duration: number, stanceAt: (phase: number) => Stance): Keyframes {
  const keys = createKeyframes(name, { duration });
  for (let frame = 0; frame <= FRAMES; frame++) {
    const phase = frame / FRAMES;
    const time = phase * duration;
    const { hipHeight, lean, twist, gaze, side } = stanceAt(phase);
    setKey(keys, 'hips', time, { position: [0, hipHeight, 0] });
    setKey(keys, 'chest', time, { rotation: quat.fromEuler(lean, twist, 0) });
    setKey(keys, 'head', time, { rotation: quat.fromEuler(-lean * 0.7, gaze, 0) });
    setKey(keys, 'key', time, { rotation: quat.fromEuler(0, 0, phase * TURN) });
    keySide(keys, time, 'L', hipHeight, side(phase % 1));
    keySide(keys, time, 'R', hipHeight, side((phase + 0.5) % 1));
  }
  return keys;
}

/** At phase 0 the foot is under the hips in every gait, so that gaits blend in step. */
function footfall({ speed, duration, contact, lift }: Gait, phase: number): Pick<Side, 'ahead' | 'lift'> {
  const stride = speed * duration;
  const sinceLanding = (phase + contact / 2) % 1;
  const planted = (contact / 2 - sinceLanding) * stride;
  if (sinceLanding <= contact) return { ahead: planted, lift: 0 };
  // In the air it gains one stride on the ground, starting and ending at rest.
  const flight = (sinceLanding - contact) / (1 - contact);
  return { ahead: planted + stride * flight * flight * (3 - 2 * flight), lift: lift * wave(flight / 2) };
}

function gaitClip(name: string, gait: Gait): Clip {
  const keys = keyStances(name, gait.duration, (phase) => ({
    hipHeight: gait.hipHeight + gait.bob * wave(phase * 2 + 0.25),
    lean: gait.lean,
    twist: -0.2 * gait.swing * wave(phase),
    gaze: 0.2 * gait.swing * wave(phase),
    side: (at) => ({ ...footfall(gait, at), swing: gait.swing * wave(at), spread: 0.2, elbow: gait.elbow }),
  }));
  for (const half of [0.5, 1]) addClipEvent(keys, 'step', (half - gait.contact / 2) * gait.duration);
  return buildClip(keys);
}

function idle(phase: number): Stance {
  const side = (): Side => ({ ahead: 0, lift: 0, swing: -0.1, spread: 0.22 + 0.03 * wave(phase), elbow: 0.4 });
  return { hipHeight: 0.715 + 0.005 * wave(phase), lean: 0.02 * wave(phase), twist: 0, gaze: 0.25 * wave(phase), side };
}

function jump(phase: number): Stance {
  const tuck = 0.6 + 0.4 * wave(phase / 2);
  const side = (at: number): Side => {
    const lead = at === phase % 1 ? 1 : -1;
    return { ahead: 0.25 * lead * tuck, lift: 0.22 * tuck, swing: -0.7 * lead, spread: tuck, elbow: 0.9 };
  };
  return { hipHeight: 0.76, lean: 0.15, twist: 0.2, gaze: -0.2, side };
}

function cheer(phase: number): Stance {
  const hop = 0.16 * wave(phase * 2);
  const side = (at: number): Side => ({
    ahead: 0,
    lift: Math.max(0, hop),
    swing: 0,
    spread: 2.3 + 0.35 * wave(at),
    elbow: 0.3,
  });
  return { hipHeight: 0.72 + hop, lean: -0.1, twist: 0.15 * wave(phase), gaze: 0, side };
}

function slump(phase: number): Stance {
  const side = (): Side => ({ ahead: 0, lift: 0, swing: 0.9 * phase, spread: 0.15, elbow: 0.1 });
  return { hipHeight: 0.73 - 0.15 * phase, lean: 0.95 * phase, twist: 0, gaze: 0, side };
}

const WALK: Gait = {
  speed: WALK_SPEED,
  duration: 0.8,
  contact: 0.5,
  lift: 0.13,
  hipHeight: 0.705,
  bob: 0.025,
  lean: 0.05,
  swing: 0.5,
  elbow: 0.4,
};
const RUN: Gait = {
  speed: RUN_SPEED,
  duration: 0.48,
  contact: 0.25,
  lift: 0.32,
  hipHeight: 0.67,
  bob: -0.04,
  lean: 0.28,
  swing: 0.95,
  elbow: 1.4,
};

export const ROBOT_CLIPS: Clip[] = [
  buildClip(keyStances('Idle', 2.4, idle)),
  gaitClip('Walk', WALK),
  gaitClip('Run', RUN),
  buildClip(keyStances('Jump', 0.7, jump)),
  buildClip(keyStances('Cheer', 1.2, cheer)),
  buildClip(keyStances('Slump', 0.9, slump)),
];

/** For any speed over the ground, the blend whose feet keep up with it. */
export const GAITS = createBlendSpace({ Idle: 0, Walk: WALK_SPEED, Run: RUN_SPEED }, { matchStrides: ROBOT_CLIPS });
