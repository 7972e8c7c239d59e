import type { ModelNode } from '@tickwork/model';
import { plainNode } from '../plain-node.ts';
import type { Scanner } from './scanner.ts';

export type Shape = 'triangles' | 'lines' | 'points';

/** The elements of one shape and material in one object or group. */
export interface ObjPart {
  node: ModelNode;
  shape: Shape;
  material: string;
  /** Where the material was chosen. */
  line: number;
  /** Pairs of a first element and the one after the last. */
  runs: number[];
}

/** Follows `o`, `g` and `usemtl`. An object or group becomes a node only once something is in it. */
export class Grouping {
  readonly nodes: ModelNode[] = [];
  readonly parts: ObjPart[] = [];
  readonly #scanner: Scanner;
  readonly #partsByKey = new Map<string, ObjPart>();
  #object = { name: '', node: -1, groups: new Map<string, number>() };
  #group = '';
  #material = { name: '', line: 0 };
  #current: ObjPart | undefined;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  setObject(name: string): void {
    this.#object = { name, node: -1, groups: new Map() };
    this.setGroup('');
  }

  setGroup(name: string): void {
    this.#group = name;
    this.#current = undefined;
  }

  setMaterial(name: string): void {
    this.#material = { name, line: this.#scanner.line };
    this.#current = undefined;
  }

  #findNode(): number {
    const object = this.#object;
    const isGrouped = this.#group !== '' && this.#group !== object.name;
    if (object.node < 0 && (object.name || !isGrouped))
      object.node = this.nodes.push(plainNode({ name: object.name })) - 1;
    if (!isGrouped) return object.node;
    const parent = object.name ? object.node : -1;
    const node = object.groups.get(this.#group) ?? this.nodes.push(plainNode({ name: this.#group, parent })) - 1;
    object.groups.set(this.#group, node);
    return node;
  }

  #findPart(shape: Shape): ObjPart {
    const node = this.#findNode();
    const { name: material, line } = this.#material;
    const key = `${node} ${shape} ${material}`;
    const known = this.#partsByKey.get(key);
    if (known) return known;
    const part: ObjPart = { node: this.nodes[node], shape, material, line, runs: [] };
    this.#partsByKey.set(key, part);
    this.#scanner.reading.limit(this.#scanner.line, 'nodes', this.parts.push(part), 'parts');
    return part;
  }

  addElement(shape: Shape, element: number): void {
    if (this.#current?.shape !== shape) this.#current = this.#findPart(shape);
    const { runs } = this.#current;
    if (runs.length > 0 && runs[runs.length - 1] === element) runs[runs.length - 1]++;
    else runs.push(element, element + 1);
  }
}
