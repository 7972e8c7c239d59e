import { posedPositions } from '@tickwork/animation';
import { Deformed } from '@tickwork/scene';
import { getDescendants, getMesh, getWorldMatrix, hasComponent, readAttribute, vec3 } from 'tickwork';

/** For each mesh under `root`, x, y and z of its posed vertices in the world. */
export function worldVertices(world, root) {
  return getDescendants(world, root).flatMap((entity) => {
    const mesh = getMesh(world, entity);
    if (!mesh) return [];
    const local = hasComponent(world, entity, Deformed)
      ? posedPositions(world, entity)
      : readAttribute(mesh, 'position');
    const matrix = getWorldMatrix(world, entity);
    const placed = Float64Array.from(local);
    for (let at = 0; at < placed.length; at += 3)
      vec3.transformMat4(placed.subarray(at, at + 3), matrix, placed.subarray(at, at + 3));
    return [placed];
  });
}
