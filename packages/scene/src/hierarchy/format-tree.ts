import { checkAlive, columns, query, type Entity, type World } from '@tickwork/core';
import { triangleCount } from '@tickwork/mesh';
import { nextInSubtree } from './links.ts';
import { getMesh } from '../appearance/mesh-ref.ts';
import { getName } from './name.ts';
import { Transform } from '../transforms/transform.ts';

/** Levels. Past this a line says how deep it is, so that a long chain does not make text of quadratic size. */
const MAX_INDENT = 32;

function describe(world: World, entity: Entity): string {
  const mesh = getMesh(world, entity);
  // Quoting keeps a line break in a name from passing for another entity.
  const name = getName(world, entity);
  return [`#${entity}`, name && JSON.stringify(name), mesh && `(${triangleCount(mesh)} triangles)`]
    .filter(Boolean)
    .join(' ');
}

/** A subtree, or the whole scene, as indented text with a line for each entity. */
export function formatTree(world: World, root?: Entity): string {
  if (root !== undefined) checkAlive(world, root, 'formatTree');
  const links = columns(world, Transform);
  const roots = root === undefined ? query(world, [Transform]).filter((entity) => !links.parent[entity]) : [root];
  const depths = new Map<Entity, number>();
  const lines: string[] = [];
  for (const top of roots) {
    for (let entity = top; entity; entity = nextInSubtree(links, top, entity)) {
      const depth = entity === top ? 0 : depths.get(links.parent[entity])! + 1;
      depths.set(entity, depth);
      lines.push(
        '  '.repeat(Math.min(depth, MAX_INDENT)) +
          (depth > MAX_INDENT ? `[${depth} deep] ` : '') +
          describe(world, entity),
      );
    }
  }
  return lines.join('\n');
}
