import {
  addComponent,
  checkAlive,
  columns,
  decodeData,
  defineComponent,
  encodeData,
  hasComponent,
  list,
  removeComponent,
  u8,
  type Entity,
  type World,
} from '@tickwork/core';

/** A map from keys to plain data, encoded as in snapshots. */
const UserData = defineComponent('tickwork.UserData', { bytes: list(u8) });

function readAll(world: World, entity: Entity, action: string): Map<string, unknown> {
  checkAlive(world, entity, action);
  if (!hasComponent(world, entity, UserData)) return new Map();
  return decodeData(columns(world, UserData).bytes.get(entity)) as Map<string, unknown>;
}

/** Keeps a copy of plain data on an entity; `undefined` removes the key. What changes in every tick belongs in a component. */
export function setUserData(world: World, entity: Entity, key: string, value: unknown): void {
  const all = readAll(world, entity, 'setUserData');
  if (value === undefined) all.delete(key);
  else all.set(key, value);
  if (all.size > 0) addComponent(world, entity, UserData, { bytes: encodeData(all, 'userData') });
  else removeComponent(world, entity, UserData);
}

/** A copy of the value, or `undefined`. */
export function getUserData<Value = unknown>(world: World, entity: Entity, key: string): Value | undefined {
  return readAll(world, entity, 'getUserData').get(key) as Value | undefined;
}

export function getUserDataKeys(world: World, entity: Entity): string[] {
  return [...readAll(world, entity, 'getUserDataKeys').keys()];
}
