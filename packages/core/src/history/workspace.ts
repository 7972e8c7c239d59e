import { encodeData } from '../data/plain-data.ts';
import type { Store } from '../ecs/store.ts';
import { allocate, release } from '../memory/heap.ts';
import { perWorld, stateOf, type World } from '../world.ts';
import { schemaOf, type SavedComponent, type Schema } from './manifest.ts';

/** The components of a snapshot. They seldom change from one snapshot to the next, so they are encoded once. */
export interface ComponentList {
  readonly stores: readonly Store[];
  readonly components: readonly SavedComponent[];
  readonly bytes: Uint8Array;
}

/** What taking and restoring snapshots keep from one time to the next. */
export interface Workspace {
  /** Kernels work only on the heap, so a snapshot is built and read there. If the block moves, `kept` bytes move with it. */
  scratch(bytes: number, kept?: number): number;
  schema(store: Store): Schema;
  /** Makes `lastList` the list of these stores. */
  list(stores: readonly Store[]): ComponentList;
  lastList?: ComponentList;
}

export function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export const workspaceOf: (world: World) => Workspace = perWorld((world) => {
  const { heap } = stateOf(world);
  const schemas = new WeakMap<Store, Schema>();
  let address = 0;
  let size = 0;
  const workspace: Workspace = {
    scratch(bytes, kept = 0) {
      if (bytes <= size) return address;
      const grown = Math.ceil(Math.max(bytes, Math.min(size * 2, bytes * 1.5)));
      const replacement = allocate(heap, grown);
      heap.u8.copyWithin(replacement, address, address + kept);
      if (size > 0) release(heap, address, size);
      size = grown;
      return (address = replacement);
    },
    schema(store) {
      if (!schemas.has(store)) schemas.set(store, schemaOf(store.fields));
      return schemas.get(store)!;
    },
    list(stores) {
      if (workspace.lastList && isSameList(workspace.lastList.stores, stores)) return workspace.lastList;
      const rows = stores.map((store) => [store.name, workspace.schema(store).bytes]);
      return (workspace.lastList = {
        stores: [...stores],
        components: stores.map((store) => ({ name: store.name, fields: workspace.schema(store).fields })),
        bytes: encodeData(rows, 'components'),
      });
    },
  };
  return workspace;
});
