import { chooseByName } from '../choose-by-name.ts';
import type { Json } from './json.ts';

/** All indices here are the file's. */
export interface Hierarchy {
  /** −1 for a root. */
  parents: Int32Array;
  /** 1 for a node in the scene. Others are kept only as joints, or as what holds a joint. */
  drawn: Uint8Array;
  /** The nodes to keep, parents first and otherwise in file order. */
  order: number[];
}

function findRoots(root: Json, parents: Int32Array, wanted: string | number | undefined): number[] {
  const scenes = root.list('scenes');
  if (wanted === undefined && scenes.length === 0) return [...parents.keys()].filter((node) => parents[node] < 0);
  const fallback = root.has('scene') ? root.index('scene', scenes.length) : 0;
  const names = scenes.map((scene) => scene.text('name', ''));
  return scenes[chooseByName(root.reading, 'scene', names, wanted ?? fallback)].indices('nodes', parents.length);
}

export function readHierarchy(root: Json, scene: string | number | undefined): Hierarchy {
  const count = root.array('nodes').length;
  root.reading.limit('nodes', 'nodes', count);
  const nodes = root.list('nodes');
  const children = nodes.map((node) => node.indices('children', count));
  const parents = new Int32Array(count).fill(-1);
  children.forEach((list, parent) => {
    for (const child of list) {
      if (parents[child] >= 0 && parents[child] !== parent) {
        nodes[child].fail(`it is a child of both nodes[${parents[child]}] and nodes[${parent}]`);
      }
      parents[child] = parent;
    }
  });

  const drawn = new Uint8Array(count);
  const skins = new Set<Json>();
  const pending = findRoots(root, parents, scene);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (drawn[node]) continue;
    drawn[node] = 1;
    for (const child of children[node]) pending.push(child);
    if (nodes[node].has('skin')) skins.add(nodes[node].pick('skin', root.list('skins')));
  }
  const needed = drawn.slice();
  for (const skin of skins) for (const joint of skin.indices('joints', count)) needed[joint] = 1;

  const order: number[] = [];
  const placed = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    const line: number[] = [];
    for (let node = needed[first] ? first : -1; node >= 0 && !placed[node]; node = parents[node]) {
      if (line.push(node) > count) nodes[node].fail('it is its own ancestor');
    }
    for (const node of line.reverse()) {
      placed[node] = 1;
      order.push(node);
    }
  }
  return { parents, drawn, order };
}
