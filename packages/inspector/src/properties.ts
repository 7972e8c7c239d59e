// What can be shown and edited of a component, with no DOM.
import {
  columns,
  getPosition,
  getRotation,
  getScale,
  hasComponent,
  isLocal,
  MeshRef,
  quat,
  setMesh,
  setParent,
  setPosition,
  setRotation,
  setScale,
  setSceneState,
  teleport,
  Transform,
  type Component,
  type Entity,
  type Field,
  type ListColumn,
  type TextColumn,
  type World,
} from 'tickwork';
import { assetById, MeshAsset, SCENE_STATE_CHOICES } from 'tickwork/plugin';

export interface TextProperty {
  readonly label: string;
  readText(): string;
  writeText(text: string): void;
}

export interface Property {
  readonly label: string;
  readonly isBool?: boolean;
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

export function propertiesOf(world: World, entity: Entity, component: Component): (Property | TextProperty)[] {
  if (component === Transform) return transformProperties(world, entity);
  const isOwnState = component.name === 'tickwork.LocalState';
  const isInheritedState = component.name === 'tickwork.InheritedState';
  const settings: Record<string, readonly unknown[]> = isOwnState || isInheritedState ? SCENE_STATE_CHOICES : {};
  return Object.entries(component.fields).map(([label, field]) => {
    const { type, kind, defaults, owned } = field;
    const column = columns(world, component)[label];
    if (kind === 'text') {
      const texts = column as unknown as TextColumn;
      return { label, readText: () => texts.get(entity), writeText: (text: string) => texts.set(entity, text) };
    }
    const read = (): { [lane: number]: number; length: number } =>
      ArrayBuffer.isView(column)
        ? column.subarray(entity * defaults.length, (entity + 1) * defaults.length)
        : (column as ListColumn).get(entity);
    const write = (lane: number, value: number): void => {
      if (type === 'entity' && isLocal(world, value) && !isLocal(world, entity) && !component.local)
        throw new Error(`Entity ${value} is local, so shared state cannot refer to it.`);
      read()[lane] = value;
      // These calls change no value, but bring what follows from it up to date while the game is paused.
      const mesh = component === MeshRef && label === 'mesh' && assetById(world, MeshAsset, value);
      if (mesh) setMesh(world, entity, mesh);
      if (isOwnState && hasComponent(world, entity, Transform)) setSceneState(world, entity, {});
    };
    const named = Object.hasOwn(settings, label) ? settings[label] : undefined;
    const choices = named ? ['inherit', ...named.map(String)] : field.choices;
    return {
      label,
      type,
      read,
      choices,
      isBool: kind === 'bool',
      write: owned || isInheritedState ? undefined : write,
    };
  });
}
