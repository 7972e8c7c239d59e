// What can be shown and edited of a component, with no DOM.
import {
  columns,
  hasComponent,
  type Component,
  type Entity,
  type Field,
  type ListColumn,
  type World,
} from '@tickwork/core';
import { quat } from '@tickwork/math';
import {
  CHOICES,
  getPosition,
  getRotation,
  getScale,
  InheritedState,
  LocalState,
  markBoundsDirty,
  MeshRef,
  setParent,
  setPosition,
  setRotation,
  setScale,
  setSceneState,
  teleport,
  Transform,
} from '@tickwork/scene';

export interface Property {
  readonly label: string;
  readonly type: Field['type'];
  read(): ArrayLike<number>;
  /** Changes one of the numbers. Absent for what the engine derives. */
  write?(lane: number, value: number): void;
  /** The names of its values, from 0. */
  readonly choices?: readonly string[];
}

const DEGREE = Math.PI / 180;

/** The columns of a `Transform` are shown as people think of them, and written so that the change is drawn at once. */
function transformProperties(world: World, entity: Entity): Property[] {
  const vector = (label: string, read: () => ArrayLike<number>, set: (values: number[]) => void): Property => ({
    label,
    type: 'f32',
    read,
    write(lane, value) {
      set(Array.from(read()).with(lane, value));
      teleport(world, entity);
    },
  });
  const readAngles = (): number[] =>
    Array.from(quat.toEuler(getRotation(world, entity), 'yxz'), (angle) => Math.round((angle / DEGREE) * 1000) / 1000);
  const setAngles = ([x, y, z]: number[]): void =>
    setRotation(world, entity, quat.fromEuler(x * DEGREE, y * DEGREE, z * DEGREE, 'yxz'));
  return [
    vector(
      'position',
      () => getPosition(world, entity),
      (values) => setPosition(world, entity, values),
    ),
    vector('rotation °', readAngles, setAngles),
    vector(
      'scale',
      () => getScale(world, entity),
      (values) => setScale(world, entity, values),
    ),
    {
      label: 'parent',
      type: 'entity',
      read: () => [columns(world, Transform).parent[entity]],
      write(_, parent) {
        setParent(world, entity, parent || null);
        teleport(world, entity);
      },
    },
  ];
}

export function propertiesOf(world: World, entity: Entity, component: Component): Property[] {
  if (component === Transform) return transformProperties(world, entity);
  const isState = component === LocalState || component === InheritedState;
  return Object.entries(component.fields).map(([label, { type, defaults, owned }]) => {
    const column = columns(world, component)[label];
    const read = (): { [lane: number]: number; length: number } =>
      ArrayBuffer.isView(column)
        ? column.subarray(entity * defaults.length, (entity + 1) * defaults.length)
        : (column as ListColumn).get(entity);
    const write = (lane: number, value: number): void => {
      read()[lane] = value;
      if (component === MeshRef) markBoundsDirty(world, entity);
      if (component === LocalState && hasComponent(world, entity, Transform)) setSceneState(world, entity, {});
    };
    const named = isState && Object.hasOwn(CHOICES, label) ? CHOICES[label as keyof typeof CHOICES] : undefined;
    const choices = named && ['inherit', ...named.map(String)];
    return { label, type, read, choices, write: owned || component === InheritedState ? undefined : write };
  });
}
