import {
  columns,
  defineComponent,
  despawn,
  entityRef,
  f32,
  query,
  u8,
  unbounded,
  type Entity,
  type World,
} from 'tickwork';

/** Values of `PhysicsJoint.type`. They are part of the stored formats. */
export const JointType = { fixed: 0, ball: 1, hinge: 2, slider: 3, rope: 4, spring: 5 } as const;

/** Holds body `a` to body `b`, or with 0 to the world. */
export const PhysicsJoint = defineComponent('PhysicsJoint', {
  type: u8(JointType.fixed),
  a: entityRef(),
  b: entityRef(),
  /** Where it is on each body, in metres along that body's axes. */
  anchorA: f32([0, 0, 0]),
  anchorB: f32([0, 0, 0]),
  /** How it is turned on each body. A hinge turns about its own X axis, and a slider runs along it. */
  frameA: f32([0, 0, 0, 1]),
  frameB: f32([0, 0, 0, 1]),
  /** The most that a rope stretches to, or where a spring rests. */
  length: f32(1),
  stiffness: f32(100),
  damping: f32(1),
  /** How far `a` can go on a hinge or slider, from where it started. */
  min: f32(-Infinity),
  max: f32(Infinity),
  /** The speed that its motor drives `a` at, with at most this force or torque. With no force there is no motor. */
  motorSpeed: f32(),
  motorForce: unbounded(f32()),
  /** The two bodies collide with each other. */
  collide: u8(),
});

/** A joint that outlived its body would seize the next entity to get that id. */
export function despawnJointsOf(world: World, body: Entity): void {
  const { a, b } = columns(world, PhysicsJoint);
  for (const joint of query(world, [PhysicsJoint]).filter((held) => a[held] === body || b[held] === body))
    despawn(world, joint);
}
