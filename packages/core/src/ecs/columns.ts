import { refillQueries, updateMasks } from './bitecs-bridge.ts';
import type { Bitset } from '../memory/bitset.ts';
import { isComponent, type Columns, type Component, type Fields } from './component.ts';
import { addStore, createStore, findStore, moveStore, type Store } from './store.ts';
import { allWords, stateOf, usedWords, type World } from '../world.ts';
import { InputSlot } from './input-slot.ts';

function bindStore(world: World, component: Component): Store {
  if (!isComponent(component))
    throw new Error(`Expected a component from defineComponent, but got ${String(component)}.`);
  const state = stateOf(world);
  const restored = findStore(state, component.name);
  if (storeNamed(world, component.name)?.component) {
    throw new Error(`Two components are called "${component.name}". Snapshots know them by name, so rename one.`);
  }
  const store = createStore(
    state,
    component.name,
    component.fields,
    component.isForFirstEntities && !restored ? 128 : state.slots,
  );
  store.component = component;
  store.requires = component.requires?.map(({ name }) => name) ?? [];
  store.onAdd = component.onAdd;
  store.onRemove = component.onRemove;
  store.isLocal = component.local ?? false;
  addStore(state, store);
  state.storesByComponent.set(component, store);
  if (restored) {
    moveStore(state, restored, store);
    const words = usedWords(state);
    if (!store.isLocal && updateMasks(world, component, new Int32Array(words), store.members, words))
      refillQueries(world);
  }
  // A world that has the component from a snapshot needs the hooks and systems of what it requires, too.
  const required = [...(component.requires ?? []), ...(component.input ? [InputSlot] : [])];
  store.required = required.map((other) => storeOf(world, other));
  component.setUp?.(state.app);
  return store;
}

export function storeOf(world: World, component: Component): Store {
  return stateOf(world).storesByComponent.get(component) ?? bindStore(world, component);
}

/** The store of a component that the world has used, or has only been given by a snapshot. */
export function storeNamed(world: World, name: string): Store | undefined {
  return stateOf(world).allStores.find((store) => store.name === name);
}

/**
 * Shows a world components that it has not used yet, so that their hooks and `requires` hold for the entities that a
 * snapshot or a save brings. Using a component in any way does the same.
 */
export function registerComponents(world: World, ...components: Component[]): void {
  for (const component of components) storeOf(world, component);
}

/** One typed array for each field, indexed by entity. The arrays stay valid for as long as the world lives. */
export function columns<Schema extends Fields>(world: World, component: Component<Schema>): Columns<Schema> {
  return storeOf(world, component).views as Columns<Schema>;
}

/** The live bitset of the entities that have the component, for kernels to read. */
export function membersOf(world: World, component: Component): Bitset {
  return storeOf(world, component).members;
}

/** Rises whenever an entity gains or loses the component. */
export function membershipVersion(world: World, component: Component): number {
  return storeOf(world, component).version;
}

/** Makes a quick test of whether any entity has any of the components. */
export function anyMembers(world: World, ...components: Component[]): () => boolean {
  const state = stateOf(world);
  const stores = components.map((component) => storeOf(world, component));
  let seen = -1;
  let any = false;
  return () => {
    let version = 0;
    for (const store of stores) version += store.version;
    if (version !== seen)
      any = stores.some(({ members }) => state.kernels.countBits(members.byteOffset, allWords(state)) > 0);
    seen = version;
    return any;
  };
}

/** A bit for each entity that the engine and its kernels write directly. It is in snapshots, and cleared on despawn. */
export function createFlag(world: World, name: string): Bitset {
  const state = stateOf(world);
  const store = findStore(state, name) ?? createStore(state, name, {});
  addStore(state, store);
  return store.members;
}
