export { ContactExit, ContactEnter, type BodyContact, type ContactPair } from './contacts.ts';
export { applyForce, applyImpulse, applyTorque, applyTorqueImpulse } from './forces.ts';
export { JointType, PhysicsJoint } from './joint.ts';
export { physicsPlugin } from './plugin.ts';
export { BodyType, getVelocity, RigidBody, setRigidBody, setVelocity, type RigidBodyOptions } from './rigid-body.ts';
export { PhysicsSettings } from './settings.ts';
export { spawnJoint, type JointOptions } from './spawn-joint.ts';
